apiVersion: v1
kind: ConfigMap
metadata:
  name: entramado
data:
  ENTRAMADO_MATERIALS_URL: http://materials:8000
  ENTRAMADO_LOADS_URL: http://loads:8000
  ENTRAMADO_CHECKS_URL: http://checks:8000
  ENTRAMADO_ANALYSIS_URL: http://analysis:8000
  ENTRAMADO_LAB_URL: http://lab:8000
  ENTRAMADO_PROJECTS_URL: http://projects:8000
  ENTRAMADO_PORTAL_URL: http://portal:8000
