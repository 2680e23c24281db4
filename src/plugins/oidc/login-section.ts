import type { ProviderSettings } from "../../platform/config/provider-rules.ts";
import { listProviders } from "../../platform/config/provider-rules.ts";
import type { Settings } from "../../platform/config/schema.ts";
import type { Content } from "../../platform/html.ts";
import { withReturnTo } from "../../platform/http/return-to.ts";
import type { IconName } from "../../platform/pages/icons.ts";
import { view } from "../../platform/pages/view.ts";
import type { Typed } from "../../web/shared-pages.ts";
import { OIDC_PATH } from "./create-providers.ts";
import providersSource from "./views/providers.eta" with { type: "text" };

const providerButtons = view<{ providers: { label: string; href: string; iconName: IconName }[] }>(providersSource);

const KNOWN_ISSUERS: [host: RegExp, icon: IconName][] = [
  [/^accounts\.google\.com$/, "google"],
  [/^login\.microsoftonline\.(com|us)$|\.(ciamlogin|b2clogin)\.com$/, "microsoft"],
  [/^gitlab\./, "gitlab"],
  [/^slack\.com$/, "slack"],
];

function iconOf(provider: ProviderSettings): IconName {
  if (provider.type === "github") return "github";
  const { hostname } = new URL(provider.issuer_url);
  return KNOWN_ISSUERS.find(([host]) => host.test(hostname))?.[1] ?? "building";
}

export function loginSection({ auth, server }: Settings, typed: Typed): Content {
  const providers = listProviders(auth.oidc).map(([name, provider]) => ({
    label: provider.label ?? name,
    iconName: iconOf(provider),
    // It is on the public URL, because the flow's cookie must be on the host that the provider returns to.
    href: withReturnTo(`${server.public_url}${OIDC_PATH}/${name}/start`, typed.return_to),
  }));
  return providers.length > 0 && providerButtons({ providers });
}
