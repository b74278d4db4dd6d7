apiVersion: 1
providers:
  - {name: peakstream, type: file, options: {path: /var/lib/grafana/dashboards}}
