apiVersion: 1
providers:
  - name: Reefline
    folder: Reefline
    type: file
    options:
      path: /var/lib/grafana/dashboards/reefline
