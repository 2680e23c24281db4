// A route is `{ method, path, encoding, fields }`, and a field is `{ place, name, type, isRequired }`.
// The name of a field inside an object has dots, such as `credential.response.signature`.

function bodyFields({ properties = {}, required = [] }, prefix = "") {
  return Object.entries(properties).flatMap(([name, schema]) => [
    { place: "body", name: prefix + name, type: schema.type ?? "boolean", isRequired: required.includes(name) },
    ...bodyFields(schema, `${prefix}${name}.`),
  ]);
}

const textFields = (place, names) =>
  names.map((name) => ({ place, name, type: "string", isRequired: place === "path" }));

export async function documentedRoutes(app) {
  const { paths } = (await app.ok("GET /swagger/json")).body;
  return Object.entries(paths).flatMap(([path, operations]) =>
    Object.entries(operations).map(([method, { parameters = [], requestBody, ...operation }]) => {
      const [type, { schema } = {}] = Object.entries(requestBody?.content ?? {})[0] ?? [];
      return {
        method: method.toUpperCase(),
        path,
        isForAdmins: Boolean(operation["x-admin"]),
        encoding: type?.includes("form") ? "form" : "json",
        fields: [
          ...parameters.map((each) => ({ place: each.in, name: each.name, type: "string", isRequired: each.required })),
          ...bodyFields(schema ?? {}),
        ],
      };
    }),
  );
}

/** The pages and their forms, which are all the routes that the document leaves out. */
export function pageRoutes(app) {
  return app.routes
    .filter(({ path }) => !/^\/(api\/|oauth\/|\.well-known|metrics|assets|swagger)/.test(path))
    .map(({ method, path, hooks }) => ({
      method,
      path: path.replace(/:(\w+)/g, "{$1}"),
      isPage: true,
      isForAdmins: path.startsWith("/admin"),
      encoding: "form",
      fields: [
        ...textFields("path", path.match(/(?<=:)\w+/g) ?? []),
        ...textFields("query", [...Object.keys(hooks.query?.properties ?? {}), "lang"]),
        ...textFields("body", method === "POST" ? [...app.fieldsOfForms.get(path), "form_id"] : []),
      ],
    }));
}

export const isGate = ({ path }) => path.includes("/gate/");

export const isForApps = ({ path }) => /^\/oauth\/(token|introspect|revoke|device)|revocations/.test(path);

/** A proxy may ask the gate with any method, and says in headers what was asked. */
export function gateRoutes(documented) {
  const gate = documented.find(isGate);
  const headers = ["x-forwarded-method", "x-forwarded-proto", "x-forwarded-host", "x-forwarded-uri"];
  const fields = [...gate.fields, ...textFields("header", headers)];
  return ["GET", "HEAD", "POST", "OPTIONS", "DELETE"].map((method) => ({ ...gate, method, fields }));
}
