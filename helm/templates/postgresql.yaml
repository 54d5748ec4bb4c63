{{- with .Values.postgresql }}
{{- if .enabled }}
apiVersion: v1
kind: Service
metadata:
  {{- include "packsight.metadata" (list $ "postgresql" "-postgresql") | nindent 2 }}
spec:
  clusterIP: None
  selector:
    {{- include "packsight.selector" (list $ "postgresql") | nindent 4 }}
  ports:
    - {name: postgresql, port: 5432, targetPort: postgresql}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "packsight.metadata" (list $ "postgresql" "-postgresql") | nindent 2 }}
spec:
  serviceName: {{ include "packsight.name" $ }}-postgresql
  replicas: 1
  selector:
    matchLabels:
      {{- include "packsight.selector" (list $ "postgresql") | nindent 6 }}
  template:
    metadata:
      {{- /* Without the chart's version, so that an upgrade of the service does not restart the database. */}}
      labels:
        {{- include "packsight.selector" (list $ "postgresql") | nindent 8 }}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      {{- with $.Values.image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ quote . }}
        {{- end }}
      {{- end }}
      {{- /* 999 is the user postgres of the official Debian image. */}}
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: postgresql
          image: {{ quote .image }}
          args: [-c, max_connections=200]
          env:
            - {name: POSTGRES_DB, value: packsight}
            - {name: POSTGRES_USER, value: packsight}
            - name: POSTGRES_PASSWORD
              valueFrom:
                secretKeyRef: {name: {{ quote $.Values.database.secretName }}, key: {{ quote $.Values.database.passwordKey }}}
            - {name: PGDATA, value: /var/lib/postgresql/packsight}
          ports:
            - {name: postgresql, containerPort: 5432}
          {{- /* No liveness probe: a restart would only interrupt a recovery. */}}
          readinessProbe:
            exec:
              command: [pg_isready, --host=127.0.0.1, --username=packsight]
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            {{- toYaml .resources | nindent 12 }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql}
            - {name: socket, mountPath: /var/run/postgresql}
            - {name: tmp, mountPath: /tmp}
            - {name: shared-memory, mountPath: /dev/shm}
      volumes:
        - {name: socket, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
        - {name: shared-memory, emptyDir: {medium: Memory, sizeLimit: 256Mi}}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        {{- with .storageClassName }}
        storageClassName: {{ quote . }}
        {{- end }}
        resources:
          requests: {storage: {{ .storage }}}
{{- end }}
{{- end }}
