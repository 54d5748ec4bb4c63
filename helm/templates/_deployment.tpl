{{/* The variables of a pod. Takes (list $ component). */}}
{{- define "packsight.env" -}}
{{- $ := first . -}}
{{- $serves := eq (last .) "api" -}}
{{- with $.Values }}
{{- if .postgresql.enabled }}
- name: SPRING_DATASOURCE_URL
  value: jdbc:postgresql://{{ include "packsight.name" $ }}-postgresql:5432/packsight
- name: SPRING_DATASOURCE_USERNAME
  value: packsight
- name: SPRING_DATASOURCE_PASSWORD
  valueFrom:
    secretKeyRef: {name: {{ quote .database.secretName }}, key: {{ quote .database.passwordKey }}}
{{- else }}
{{- range $name, $key := dict "URL" .database.urlKey "USERNAME" .database.usernameKey "PASSWORD" .database.passwordKey }}
- name: SPRING_DATASOURCE_{{ $name }}
  valueFrom:
    secretKeyRef: {name: {{ $.Values.database.secretName | quote }}, key: {{ $key | quote }}}
{{- end }}
{{- end }}
{{- /* Always set: a key that the service drew would be shown once, in the log of whichever pod came first. */}}
- name: PACKSIGHT_ADMIN_KEY
  valueFrom:
    secretKeyRef: {name: {{ quote .ownerKey.secretName }}, key: {{ .ownerKey.key | quote }}}
- name: PACKSIGHT_TRAINING
  value: {{ not (and $serves .training.separate) | quote }}
- name: PACKSIGHT_DEMO
  value: {{ and $serves .settings.demo | quote }}
- name: PACKSIGHT_RATE_LIMIT
  value: {{ int64 .settings.rateLimit | quote }}
- name: PACKSIGHT_LOG_FORMAT
  value: {{ .settings.logFormat }}
{{- if .metrics.enabled }}
- name: PACKSIGHT_METRICS_PORT
  value: {{ int .metrics.port | quote }}
{{- end }}
{{- with .settings.corsOrigins }}
- name: PACKSIGHT_CORS_ORIGINS
  value: {{ join "," . | quote }}
{{- end }}
{{- if .settings.oidc.issuer }}
- name: PACKSIGHT_OIDC_ISSUER
  value: {{ .settings.oidc.issuer | quote }}
- name: PACKSIGHT_OIDC_AUDIENCE
  value: {{ .settings.oidc.audience | quote }}
{{- end }}
{{- with .extraEnv }}
{{ toYaml . }}
{{- end }}
{{- end }}
{{- end }}

{{/* The serving or the training pods. Takes (list $ component suffix). */}}
{{- define "packsight.deployment" -}}
{{- $ := first . -}}
{{- $component := initial . -}}
{{- $serves := eq (last $component) "api" -}}
{{- $own := ternary $.Values $.Values.training $serves -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "packsight.metadata" . | nindent 2 }}
spec:
  {{- if not (and $serves $.Values.autoscaling.enabled) }}
  replicas: {{ int $own.replicas }}
  {{- end }}
  progressDeadlineSeconds: {{ add $.Values.startupSeconds 300 }}
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      {{- include "packsight.selector" $component | nindent 6 }}
  {{- with $.Values }}
  template:
    metadata:
      labels:
        {{- merge (include "packsight.labels" $component | fromYaml) .podLabels | toYaml | nindent 8 }}
      {{- with .podAnnotations }}
      annotations:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: {{ include "packsight.serviceAccount" $ | quote }}
      automountServiceAccountToken: false
      {{- /* A Service named packsight-metrics would else set PACKSIGHT_METRICS_PORT to a URL. */}}
      enableServiceLinks: false
      {{- /* 5 s of preStop, 60 s for requests, and twice 10 s for jobs. */}}
      terminationGracePeriodSeconds: 90
      securityContext:
        {{- toYaml .podSecurityContext | nindent 8 }}
      {{- with .image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ quote . }}
        {{- end }}
      {{- end }}
      {{- with .priorityClassName }}
      priorityClassName: {{ quote . }}
      {{- end }}
      {{- range $field := list "nodeSelector" "tolerations" "affinity" "topologySpreadConstraints" }}
      {{- with get $own $field }}
      {{ $field }}:
        {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- end }}
      {{- if not $own.topologySpreadConstraints }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "packsight.selector" $component | nindent 14 }}
      {{- end }}
      containers:
        - name: packsight
          {{- if .image.digest }}
          image: "{{ .image.repository }}@{{ .image.digest }}"
          {{- else }}
          image: "{{ .image.repository }}:{{ .image.tag | default $.Chart.AppVersion }}"
          {{- end }}
          imagePullPolicy: {{ .image.pullPolicy }}
          env:
            {{- include "packsight.env" $component | trim | nindent 12 }}
          ports:
            - {name: http, containerPort: 8080}
            {{- if .metrics.enabled }}
            - {name: metrics, containerPort: {{ int .metrics.port }}}
            {{- end }}
          {{- /* Liveness leaves the database out: no restart would bring it back. */}}
          startupProbe:
            httpGet: {path: /actuator/health/liveness, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: {{ div (add .startupSeconds 4) 5 }}
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: http}
            periodSeconds: 10
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 3
          {{- if $serves }}
          {{- /* Requests go on arriving until every proxy has heard that the pod is leaving. */}}
          lifecycle:
            preStop:
              exec:
                command: [sleep, "5"]
          {{- end }}
          resources:
            {{- toYaml $own.resources | nindent 12 }}
          securityContext:
            {{- toYaml .securityContext | nindent 12 }}
          volumeMounts:
            - {name: spool, mountPath: /tmp}
            {{- with .extraVolumeMounts }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
      volumes:
        - name: spool
          emptyDir: {sizeLimit: {{ .spoolSize }}}
        {{- with .extraVolumes }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
  {{- end }}
{{- end }}
