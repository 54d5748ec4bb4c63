image:
  # Build the Dockerfile, push the image to your registry, and name it here.
  repository: packsight
  # The chart's appVersion unless set. A digest (sha256:...) goes before a tag.
  tag: ""
  digest: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# Replaces <release>-packsight in the names of all objects.
fullnameOverride: ""

# The chart holds no secret. It reads yours, by default all from one Secret named packsight.
# An external PostgreSQL, 15 or newer. With postgresql.enabled, only the password is read from the Secret.
database:
  secretName: packsight
  # Holds jdbc:postgresql://host:5432/name, with parameters such as sslmode.
  urlKey: url
  usernameKey: username
  passwordKey: password

ownerKey:
  secretName: packsight
  key: owner-key

settings:
  # Requests a second for one key on one pod; 0 turns the limit off.
  rateLimit: 20000
  # Loads a simulated fleet, whose key is in the log of the serving pod that started last.
  demo: false
  # text or json
  logFormat: json
  # Origins whose pages may call the API, such as https://app.example.com
  corsOrigins: []
  # Accepts bearer tokens of an OpenID Connect issuer. Set both or neither; its other settings go in extraEnv.
  oidc:
    issuer: ""
    audience: ""

# The pods that serve requests. replicas is not read when autoscaling is enabled.
replicas: 2
resources:
  requests: {cpu: 500m, memory: 2Gi}
  limits: {memory: 2Gi}
nodeSelector: {}
tolerations: []
affinity: {}
# Unless set, the pods spread over nodes where they can.
topologySpreadConstraints: []

autoscaling:
  enabled: false
  minReplicas: 2
  # Each pod opens up to 21 connections, which the database must allow.
  maxReplicas: 4
  targetCpuPercent: 70

disruptionBudget:
  enabled: true
  maxUnavailable: 1

# With separate: true, these pods take all training jobs and no requests.
training:
  separate: false
  replicas: 1
  resources:
    requests: {cpu: "2", memory: 4Gi}
    limits: {memory: 4Gi}
  nodeSelector: {}
  tolerations: []
  affinity: {}
  topologySpreadConstraints: []

# What follows, down to service, holds for serving and training pods alike.
podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  seccompProfile: {type: RuntimeDefault}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}

# The size of /tmp, where uploads are spooled and unpacked. A pod that fills it is evicted.
spoolSize: 32Gi

# How long a start may take, migrations included.
startupSeconds: 600

serviceAccount:
  create: true
  name: ""
  annotations: {}

podLabels: {}
podAnnotations: {}
priorityClassName: ""
# Further variables, as in a container's env.
extraEnv: []
# For instance the certificate of the database's authority.
extraVolumes: []
extraVolumeMounts: []

service:
  type: ClusterIP
  port: 80
  annotations: {}

ingress:
  enabled: false
  className: ""
  host: ""
  tlsSecretName: ""
  # Raise your controller's limits on a body's size and on time here, or it will refuse large uploads.
  annotations: {}

# Prometheus metrics, without a key, on a port that neither the service nor the ingress leads to.
metrics:
  enabled: true
  port: 9090
  # Needs the Prometheus Operator.
  serviceMonitor:
    enabled: false
    interval: 30s
    labels: {}

networkPolicy:
  enabled: false
  # Who may call the API, and who may read metrics. Add the namespaces of your ingress controller and of Prometheus.
  # An empty list admits nobody.
  from:
    - podSelector: {}
  metricsFrom:
    - podSelector: {}
  # Rules besides DNS and the trial database: the external database and the issuer. Narrow them with "to".
  egress:
    - ports: [{port: 5432}, {port: 443}]

# One PostgreSQL for trials, with no replica and no backup.
postgresql:
  enabled: false
  image: postgres:18
  storage: 10Gi
  storageClassName: ""
  resources:
    requests: {cpu: 250m, memory: 1Gi}
    limits: {memory: 1Gi}
