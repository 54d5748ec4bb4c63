{{- if .Values.metrics.enabled }}
apiVersion: v1
kind: Service
metadata:
  {{- include "packsight.metadata" (list $ "metrics" "-metrics") | nindent 2 }}
spec:
  clusterIP: None
  {{- /* A pod that has lost the database is the one whose metrics are wanted. */}}
  publishNotReadyAddresses: true
  selector:
    {{- include "packsight.releaseLabels" . | nindent 4 }}
  ports:
    - {name: metrics, port: {{ int .Values.metrics.port }}, targetPort: metrics}
{{- end }}
{{- with .Values.metrics.serviceMonitor }}
{{- if .enabled }}
{{- if not $.Values.metrics.enabled }}
{{- fail "metrics.serviceMonitor.enabled needs metrics.enabled." }}
{{- end }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ include "packsight.name" $ }}
  namespace: {{ $.Release.Namespace | quote }}
  labels:
    {{- merge (dict) .labels (include "packsight.labels" (list $ "metrics") | fromYaml) | toYaml | nindent 4 }}
spec:
  selector:
    matchLabels:
      {{- include "packsight.selector" (list $ "metrics") | nindent 6 }}
  podTargetLabels: [app.kubernetes.io/component]
  endpoints:
    - {port: metrics, path: /actuator/prometheus, interval: {{ .interval }}}
{{- end }}
{{- end }}
