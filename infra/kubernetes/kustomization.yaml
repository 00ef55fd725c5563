# PostgreSQL and Redis are yours to provide. Their URLs go in the secret `entramado`.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: entramado
images:
  - name: entramado
    newName: entramado  # The image in your own registry.
    newTag: 0.1.0
resources:
  - settings.yaml
  - processes.yaml
  - scaling.yaml
  - network.yaml
