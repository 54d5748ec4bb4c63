packsight:
  admin-key: ""
  cors-origins: ""
  data-dir: packsight-data
  demo: ${packsight.demo-by-default:false}
  log-format: text
  metrics-port: ""
  oidc:
    audience: ""
    batteries-claim: batteries
    batteries-required: false
    fleet-claim: fleet
    issuer: ""
    jwks-url: ""
    role-claim: role
  rate-limit: 20000
  training: true
  training-threads: 3
  training-per-fleet: 2
  training-time-limit: 2h

server:
  shutdown: graceful
  tomcat:
    # How long a client may stall, in sending or in reading.
    connection-timeout: 30s
    keep-alive-timeout: 75s
    # More than one fleet can hold at all the gates of the limits package together.
    threads.max: 900

spring:
  application.name: packsight
  main.banner-mode: off
  autoconfigure.exclude: org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
  datasource.hikari:
    # Uploads take at most 8, edits 6, exports 2 and training about 4; one fleet gets 13 of those.
    maximum-pool-size: 20
    minimum-idle: 2
    connection-timeout: 10000
    data-source-properties.reWriteBatchedInserts: true
    data-source-properties.tcpKeepAlive: true
    # The server frees the locks of a replica whose machine vanished after half a minute.
    connection-init-sql: >-
      set tcp_keepalives_idle = 15; set tcp_keepalives_interval = 5; set tcp_keepalives_count = 3;
      set lock_timeout = '5min'
  lifecycle.timeout-per-shutdown-phase: 60s
  jpa:
    open-in-view: false
    hibernate.ddl-auto: none
  mvc.formcontent.filter.enabled: false
  # Uploads read their own parts, as they arrive.
  servlet.multipart.enabled: false

db-scheduler:
  threads: ${packsight.training-threads}
  polling-interval: 2s
  immediate-execution-enabled: true
  # A job whose worker misses six beats is taken up by another.
  heartbeat-interval: 4s
  shutdown-max-wait: 10s

management:
  # It would report a replica that takes no jobs as down.
  health.db-scheduler.enabled: false
  endpoints.web.exposure.include: health,prometheus
  metrics:
    data.repository.autotime.enabled: false
    distribution.slo.http.server.requests: 5ms,25ms,100ms,500ms,2s,10s,60s
  endpoint.health:
    probes.enabled: true
    group.readiness.include: readinessState,db

springdoc:
  default-produces-media-type: application/json
  override-with-generic-response: false
  swagger-ui:
    persist-authorization: true
    try-it-out-enabled: true
    disable-swagger-default-url: true
    tags-sorter: alpha

logging.level:
  io.zonky: warn
  org.hibernate: warn
  # It would repeat each failure twice, for every request of an outage.
  org.hibernate.orm.jdbc.error: error
  org.flywaydb: warn
  org.springdoc: error
  # At info, these quote a malformed header or query, which may hold a key.
  org.apache.coyote.http11.Http11Processor: warn
  org.apache.tomcat.util.http: warn
