{{/* Short enough for the longest suffix, and for the hash that a StatefulSet adds to it in a label. */}}
{{- define "packsight.name" -}}
{{- $name := ternary .Release.Name (printf "%s-packsight" .Release.Name) (contains "packsight" .Release.Name) -}}
{{- .Values.fullnameOverride | default $name | trunc 41 | trimSuffix "-" -}}
{{- end }}

{{- define "packsight.releaseLabels" -}}
app.kubernetes.io/name: packsight
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{/* Takes (list $ component). */}}
{{- define "packsight.selector" -}}
{{ include "packsight.releaseLabels" (first .) }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{/* Takes (list $ component). */}}
{{- define "packsight.labels" -}}
{{- $ := first . -}}
{{ include "packsight.selector" . }}
app.kubernetes.io/version: {{ $.Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ $.Release.Service }}
helm.sh/chart: {{ printf "%s-%s" $.Chart.Name $.Chart.Version | replace "+" "_" }}
{{- end }}

{{/* The name, namespace and labels of an object. Takes (list $ component suffix). */}}
{{- define "packsight.metadata" -}}
{{- $ := first . -}}
name: {{ include "packsight.name" $ }}{{ last . }}
namespace: {{ $.Release.Namespace | quote }}
labels:
  {{- include "packsight.labels" (initial .) | nindent 2 }}
{{- end }}

{{/* A label selector for the serving and the training pods. */}}
{{- define "packsight.servicePods" -}}
matchLabels:
  {{- include "packsight.releaseLabels" . | nindent 2 }}
matchExpressions:
  - {key: app.kubernetes.io/component, operator: In, values: [api, training]}
{{- end }}

{{- define "packsight.serviceAccount" -}}
{{ .Values.serviceAccount.name | default (ternary (include "packsight.name" .) "default" .Values.serviceAccount.create) }}
{{- end }}
