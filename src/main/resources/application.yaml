packsight:
  admin-key: ""
  data-dir: packsight-data
  demo: ${packsight.demo-by-default:false}
  rate-limit: 20000

server:
  shutdown: graceful

spring:
  application.name: packsight
  main.banner-mode: off
  autoconfigure.exclude: org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
  datasource.hikari:
    maximum-pool-size: 16
    minimum-idle: 2
    connection-timeout: 10000
    data-source-properties.reWriteBatchedInserts: true
  jpa:
    open-in-view: false
    hibernate.ddl-auto: none
  mvc.formcontent.filter.enabled: false

db-scheduler:
  threads: 2
  polling-interval: 2s
  immediate-execution-enabled: true
  # A job whose worker misses six beats is taken up by another.
  heartbeat-interval: 5s
  shutdown-max-wait: 10s

management:
  endpoints.web.exposure.include: health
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
  org.flywaydb: warn
  org.springdoc: error
