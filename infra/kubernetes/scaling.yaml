apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: worker
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: worker}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    # A busy worker uses a whole core, and an idle one next to nothing.
    - type: Resource
      resource: {name: cpu, target: {type: AverageValue, averageValue: 600m}}
