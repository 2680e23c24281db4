# An Ingress with the gate in front, for the ingress-nginx controller. See docs/reference/gate.md.
# Copy the annotations to each app's Ingress, and put its id and this service's address in the two URLs.
# The controller's ConfigMap needs `allow-snippet-annotations: "true"` and `annotations-risk-level: Critical`.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: wiki
  annotations:
    nginx.ingress.kubernetes.io/auth-url: http://sign-in.default.svc.cluster.local:8080/api/v1/auth/gate/wiki?redirect=0&copy=1
    # Each replaces whatever the visitor sent under that name.
    nginx.ingress.kubernetes.io/auth-response-headers: X-Auth-User-Id,X-Auth-User,X-Auth-Email,X-Auth-Admin,X-Auth-Groups,X-Auth-Handle,X-Auth-Name,X-Auth-Authorization,Authorization,Cookie
    nginx.ingress.kubernetes.io/auth-snippet: |
      proxy_set_header X-Forwarded-Method $request_method;
      proxy_set_header X-Forwarded-Proto $scheme;
      proxy_set_header X-Forwarded-Host $http_host;
      proxy_set_header X-Forwarded-Uri $request_uri;
    # Without this the controller sends the URL a third time, and a long one no longer fits in the request's headers.
    nginx.ingress.kubernetes.io/auth-request-redirect: /
    # The gate's answer repeats the app's cookies.
    nginx.ingress.kubernetes.io/proxy-buffer-size: 32k
    nginx.ingress.kubernetes.io/proxy-busy-buffers-size: 64k
    # The controller passes on neither a redirect nor a page, so a refused request asks again.
    # auth-signin would not do: it redirects forms and scripts as well, and cannot set the gate cookie.
    nginx.ingress.kubernetes.io/configuration-snippet: |
      error_page 401 = @gate_refusal;
      error_page 403 @gate_refusal;
      error_page 500 =503 @gate_refusal;
    nginx.ingress.kubernetes.io/server-snippet: |
      location @gate_refusal {
        set $gate_url http://sign-in.default.svc.cluster.local:8080/api/v1/auth/gate/wiki;
        proxy_pass_request_body off;
        proxy_set_header Content-Length "";
        proxy_set_header X-Forwarded-Method $request_method;
        proxy_set_header X-Forwarded-Proto $scheme;
        proxy_set_header X-Forwarded-Host $http_host;
        proxy_set_header X-Forwarded-Uri $request_uri;
        proxy_buffer_size 32k;
        proxy_buffers 4 32k;
        proxy_pass $gate_url;
      }
spec:
  ingressClassName: nginx
  tls:
    - hosts: [wiki.example.org]
      secretName: wiki-tls
  rules:
    - host: wiki.example.org
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: wiki
                port:
                  number: 3000
