# For docker-compose.yml.
global:
  scrape_interval: 15s
rule_files:
  - alerts.yml
scrape_configs:
  - job_name: peakstream
    authorization:
      credentials_file: /run/secrets/token
    static_configs:
      - targets: ["peakstream:8080"]
