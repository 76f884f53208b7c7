# Scales the workers by the length of their queues.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [scaling.yaml]
patches:
  - target: {kind: Deployment, name: estimator|master|separator|evaluator}
    patch: '[{"op": "remove", "path": "/spec/replicas"}]'
