{{- with .Values.networkPolicy }}
{{- if .enabled }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "packsight.metadata" (list $ "api" "") | nindent 2 }}
spec:
  podSelector:
    {{- include "packsight.servicePods" $ | nindent 4 }}
  policyTypes: [Ingress, Egress]
  {{- /* To Kubernetes a rule with an empty "from" admits everybody, so such a rule is left out. */}}
  ingress:
    {{- with .from }}
    - ports: [{port: http}]
      from:
        {{- toYaml . | nindent 8 }}
    {{- end }}
    {{- if and $.Values.metrics.enabled .metricsFrom }}
    - ports: [{port: metrics}]
      from:
        {{- toYaml .metricsFrom | nindent 8 }}
    {{- end }}
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    {{- if $.Values.postgresql.enabled }}
    - ports: [{port: 5432}]
      to:
        - podSelector:
            matchLabels:
              {{- include "packsight.selector" (list $ "postgresql") | nindent 14 }}
    {{- end }}
    {{- with .egress }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
{{- if $.Values.postgresql.enabled }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "packsight.metadata" (list $ "postgresql" "-postgresql") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "packsight.selector" (list $ "postgresql") | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 5432}]
      from:
        - podSelector:
            {{- include "packsight.servicePods" $ | nindent 12 }}
{{- end }}
{{- end }}
{{- end }}
