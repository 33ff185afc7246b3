defaults: &defaults
  replicas: 2
web:
  <<: *defaults
  ports: { 80: http, 443: https }
