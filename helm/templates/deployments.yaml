{{ include "packsight.deployment" (list $ "api" "") }}
{{- if .Values.training.separate }}
---
{{ include "packsight.deployment" (list $ "training" "-training") }}
{{- end }}
