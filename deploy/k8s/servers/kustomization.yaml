# A single RabbitMQ and a single Redis, for a cluster that has neither.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [rabbitmq.yaml, redis.yaml, network.yaml]
