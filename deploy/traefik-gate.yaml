# Middlewares that put the gate in front of apps, for Traefik's file provider. See docs/reference/gate.md.
# Give each app one, as in the last line, and name it in the app's router: `middlewares: [gate-wiki@file]`.
http:
  middlewares:
    gate-wiki:
      forwardAuth: &gate
        address: http://127.0.0.1:8080/api/v1/auth/gate/wiki?copy=1
        # Traefik then overwrites X-Forwarded-Method, -Proto, -Host and -Uri.
        trustForwardHeader: false
        # Recent versions warn unless this is set, and older ones do not know it.
        # maxResponseBodySize: 65536
        # The visitor's own, without the service's tokens, keys and cookies.
        authResponseHeaders: [Authorization, Cookie]
        # Traefik drops every header of the visitor's that matches, and then copies the gate's.
        # This also matches underscores and dots, which some app servers read as hyphens.
        authResponseHeadersRegex: "^[Xx][^A-Za-z0-9][Aa][Uu][Tt][Hh][^A-Za-z0-9]"
    gate-grades: { forwardAuth: { <<: *gate, address: "http://127.0.0.1:8080/api/v1/auth/gate/grades?copy=1" } }
