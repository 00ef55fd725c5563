# For a Prometheus on the compose network. The file holds a viewer's key.
global:
  scrape_interval: 30s

scrape_configs:
  - job_name: entramado
    authorization:
      credentials_file: /run/secrets/entramado-key
    static_configs:
      - targets:
          - materials:8000
          - loads:8000
          - checks:8000
          - analysis:8000
          - lab:8000
          - projects:8000
          - portal:8000
