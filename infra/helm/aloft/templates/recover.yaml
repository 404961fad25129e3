{{- if .Values.recovery }}
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "aloft.metadata" (list . "recover") | nindent 2 }}
spec:
  # Postgres may still be starting, and the command is safe to repeat.
  backoffLimit: 6
  template:
    metadata:
      labels:
        {{- include "aloft.labels" (list . "recover") | nindent 8 }}
    spec:
      {{- include "aloft.podBase" (list . 1000) | nindent 6 }}
      {{- include "aloft.volumes" . | nindent 6 }}
      automountServiceAccountToken: false
      restartPolicy: Never
      containers:
        - name: recover
          image: {{ include "aloft.image" . | quote }}
          args: {{ concat (list "recover") .Values.recoveryOptions | toJson }}
          env:
            {{- include "aloft.env" (list . "recover") | trim | nindent 12 }}
          resources: {{ toJson .Values.provisioner.resources }}
          {{- include "aloft.containerSecurity" . | nindent 10 }}
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
            - { name: config, mountPath: /config, readOnly: true }
            - { name: values, mountPath: /values, readOnly: true }
{{- end }}
