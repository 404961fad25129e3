{{/* What every pod has. Takes (list $ uid). */}}
{{- define "aloft.podBase" -}}
{{- $ := first . -}}
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  runAsUser: {{ last . }}
  runAsGroup: {{ last . }}
  fsGroup: {{ last . }}
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: { type: RuntimeDefault }
nodeSelector: {{ toJson $.Values.nodeSelector }}
tolerations: {{ toJson $.Values.tolerations }}
{{- with $.Values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ . }}
  {{- end }}
{{- end }}
{{- end }}

{{- define "aloft.containerSecurity" -}}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: { drop: [ALL] }
{{- end }}

{{- define "aloft.volumes" -}}
volumes:
  - name: tmp
    emptyDir: {}
  - name: config
    configMap: { name: {{ include "aloft.name" (list . "config") }} }
  - name: values
    configMap: { name: {{ include "aloft.name" (list . "values") }} }
{{- end }}

{{- define "aloft.claim" -}}
{{- $ := first . -}}
volumeClaimTemplates:
  - metadata: { name: data }
    spec:
      accessModes: [ReadWriteOnce]
      {{- with $.Values.storageClass }}
      storageClassName: {{ . }}
      {{- end }}
      resources:
        requests: { storage: {{ int (get $.Values (last .)).storageGi }}Gi }
{{- end }}

{{/* The pod template of a component that runs `aloft serve`. */}}
{{- define "aloft.servicePod" -}}
{{- $ := first . -}}
{{- $component := last . -}}
{{- $holdsLog := has $component (list "relay" "mirror") -}}
{{- $managesCluster := and (eq $component "provisioner") (eq $.Values.provisioner.driver "kubernetes") -}}
metadata:
  labels:
    {{- include "aloft.labels" . | nindent 4 }}
  annotations:
    checksum/files: {{ toJson $.Values.files | sha256sum }}
spec:
  {{- include "aloft.podBase" (list $ 1000) | nindent 2 }}
  {{- include "aloft.volumes" $ | nindent 2 }}
  automountServiceAccountToken: {{ $managesCluster }}
  {{- if $managesCluster }}
  serviceAccountName: {{ include "aloft.name" . }}
  {{- end }}
  topologySpreadConstraints:
    - maxSkew: 1
      topologyKey: kubernetes.io/hostname
      whenUnsatisfiable: ScheduleAnyway
      labelSelector:
        matchLabels:
          {{- include "aloft.labels" . | nindent 10 }}
  containers:
    - name: {{ $component }}
      image: {{ include "aloft.image" $ | quote }}
      args: [serve, {{ ternary "relay" $component $holdsLog }}]
      env:
        {{- include "aloft.env" . | trim | nindent 8 }}
      ports:
        - { name: http, containerPort: 8080 }
        - { name: metrics, containerPort: 9090 }
      resources: {{ toJson (get $.Values $component).resources }}
      {{- include "aloft.containerSecurity" . | nindent 6 }}
      # The port opens once migrations and recovery are done. An outage of a store is no reason to restart.
      startupProbe:
        tcpSocket: { port: http }
        periodSeconds: 2
        failureThreshold: 300
      livenessProbe:
        httpGet: { path: /openapi.json, port: http }
        timeoutSeconds: 10
        periodSeconds: 30
      readinessProbe:
        {{- if $holdsLog }}
        # The log can be served while the stores are away.
        tcpSocket: { port: http }
        {{- else }}
        httpGet: { path: /xrpc/_health, port: http }
        {{- end }}
        timeoutSeconds: 5
      # Gives the ingress time to stop sending here.
      lifecycle:
        preStop:
          sleep: { seconds: 3 }
      volumeMounts:
        - { name: tmp, mountPath: /tmp }
        - { name: config, mountPath: /config, readOnly: true }
        {{- if eq $component "provisioner" }}
        - { name: values, mountPath: /values, readOnly: true }
        {{- end }}
        {{- if $holdsLog }}
        - { name: data, mountPath: /data }
        {{- end }}
{{- end }}
