packsight:
  admin-key: ""
  data-dir: packsight-data
  demo: ${packsight.demo-by-default:false}
  rate-limit: 20000

server:
  shutdown: graceful
  tomcat:
    # A client reads a refusal only after it has sent its file, so the rest of the file must be taken.
    max-swallow-size: 1GB
    max-part-count: 1000
    max-part-header-size: 4KB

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
  servlet.multipart:
    # An upload's parts are read only once its key and route have been checked.
    resolve-lazily: true
    file-size-threshold: 64KB
    max-file-size: 8GB
    max-request-size: 8GB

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
