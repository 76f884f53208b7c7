apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: deny-by-default}
spec:
  podSelector: {}
  policyTypes: [Ingress, Egress]
  egress:
    - to:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: kube-system}
      ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: clients-to-gateway}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: gateway}
  ingress:
    - ports: [{port: 8080}]
---
# Metrics need no key, so only Prometheus's namespace reaches them.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: prometheus-to-services}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: service}
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: monitoring}
      ports: [{port: 9464}]
---
# RabbitMQ, Redis and an OTLP receiver, in any namespace. Add an ipBlock for servers outside the cluster.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: services-to-servers}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: service}
  policyTypes: [Egress]
  egress:
    - to: [{namespaceSelector: {}}]
      ports: [{port: 5671}, {port: 5672}, {port: 6379}, {port: 6380}, {port: 4317}]
