apiVersion: 1
datasources:
  - name: Reefline fleet
    uid: reefline-fleet
    type: influxdb
    access: proxy
    url: http://127.0.0.1:8086
    jsonData:
      dbName: reefline
      httpMode: GET
      # The vessels' shore.intervalS.
      timeInterval: 60s
