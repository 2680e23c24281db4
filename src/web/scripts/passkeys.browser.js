// Drives the forms of views/passkey-form.eta: it asks the browser for a passkey, and posts the answer.

const toBytes = (text) =>
  Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (char) => char.charCodeAt(0));

const toText = (bytes) =>
  btoa(String.fromCharCode(...new Uint8Array(bytes)))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");

/** Its message says why the service gave no options. */
class Refusal extends Error {}

const reasonIn = (page) => new DOMParser().parseFromString(page, "text/html").getElementById("reason")?.textContent;

/** Undefined if the person must first show again who they are, which the browser then leads them to. */
async function fetchOptions(form, signal) {
  // With this header, a refusal comes as a page in the reader's language. The API's own messages are in English.
  const request = { method: "POST", headers: { accept: "application/json, text/html" }, signal };
  const response = await fetch(form.dataset.options, request).catch(() => undefined);
  const options = await (response?.ok ? response.json() : response?.text())?.catch(() => undefined);
  signal.throwIfAborted();
  if (form.dataset.lapsed && [401, 403].includes(response?.status)) return location.assign(form.dataset.lapsed);
  if (!response?.ok || !options) throw new Refusal(reasonIn(options ?? "") ?? form.dataset.unreachable);
  return {
    ...options,
    challenge: toBytes(options.challenge),
    user: options.user && { ...options.user, id: toBytes(options.user.id) },
    excludeCredentials: options.excludeCredentials?.map((known) => ({ ...known, id: toBytes(known.id) })),
  };
}

/** The transports are only a hint, and a password manager's object may throw here too. */
function transportsOf(response) {
  try {
    return response.getTransports();
  } catch {
    return undefined;
  }
}

/** Some password managers return an object whose toJSON() throws, so the fields are read one by one. */
function serialise({ rawId, type, response }) {
  const fields = ["clientDataJSON", "attestationObject", "authenticatorData", "signature", "userHandle"]
    .filter((name) => response[name])
    .map((name) => [name, toText(response[name])]);
  const id = toText(rawId);
  const transports = transportsOf(response);
  return JSON.stringify({ id, rawId: id, type, response: { ...Object.fromEntries(fields), transports } });
}

function post(form, credential) {
  form.elements.credential.value = serialise(credential);
  form.submit();
}

function showProblem(form, error) {
  const alert = form.querySelector("[role=alert]");
  const ours = error.name === "InvalidStateError" ? form.dataset.exists : form.dataset.failed;
  alert.textContent = error instanceof Refusal ? error.message : ours;
  alert.hidden = false;
}

function enable(form) {
  // A browser allows one request at a time, so each new one ends the one before.
  let current = new AbortController();
  let renewal;

  async function ask(mediation) {
    current.abort();
    clearTimeout(renewal);
    current = new AbortController();
    const { signal } = current;
    const publicKey = await fetchOptions(form, signal);
    if (!publicKey) return;
    // The challenge must not expire while the page waits for a choice from the autofill list.
    if (mediation) renewal = setTimeout(offerInAutofill, publicKey.timeout * 0.8);
    post(form, await navigator.credentials[form.dataset.passkey]({ publicKey, mediation, signal }));
  }

  async function offerInAutofill() {
    const hasField = form.dataset.passkey === "get" && document.querySelector("[autocomplete~=webauthn]");
    if (hasField && (await PublicKeyCredential.isConditionalMediationAvailable?.()))
      // Nobody has pressed anything, so a failure here is not worth a message.
      await ask("conditional").catch(() => undefined);
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    form.querySelector("[role=alert]").hidden = true;
    const asking = ask();
    const { signal } = current;
    asking.catch((error) => {
      // A second press has taken over.
      if (signal.aborted) return;
      showProblem(form, error);
      offerInAutofill();
    });
  });
  form.hidden = false;
  offerInAutofill();
}

for (const form of document.querySelectorAll("form[data-passkey]")) {
  // A passkey works only on the public URL.
  if (window.PublicKeyCredential && location.origin === form.dataset.origin) enable(form);
  else document.querySelector("[data-without-passkeys]")?.removeAttribute("hidden");
}
