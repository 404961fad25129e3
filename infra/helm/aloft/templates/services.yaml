{{- range $component := include "aloft.services" . | splitList " " }}
{{- $this := list $ $component }}
{{- $holdsLog := has $component (list "relay" "mirror") }}
{{- $replicas := (get $.Values $component).replicas | default 1 | int }}
---
apiVersion: apps/v1
kind: {{ ternary "StatefulSet" "Deployment" $holdsLog }}
metadata:
  {{- include "aloft.metadata" $this | nindent 2 }}
spec:
  replicas: {{ ternary 0 $replicas $.Values.recovery }}
  selector:
    matchLabels:
      {{- include "aloft.labels" $this | nindent 6 }}
  {{- if $holdsLog }}
  serviceName: {{ include "aloft.name" $this }}
  podManagementPolicy: Parallel
  {{- include "aloft.claim" $this | nindent 2 }}
  {{- end }}
  template:
    {{- include "aloft.servicePod" $this | nindent 4 }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "aloft.metadata" $this | nindent 2 }}
spec:
  selector:
    {{- include "aloft.labels" $this | nindent 4 }}
  ports:
    - { name: http, port: 8080, targetPort: http }
    - { name: metrics, port: 9090, targetPort: metrics }
{{- /* A budget on a single replica would only block a node's drain. */}}
{{- if gt $replicas 1 }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "aloft.metadata" $this | nindent 2 }}
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      {{- include "aloft.labels" $this | nindent 6 }}
{{- end }}
{{- end }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "aloft.metadata" (list . "config") | nindent 2 }}
data: {{ toJson .Values.files }}
---
# For the provisioner to back up.
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "aloft.metadata" (list . "values") | nindent 2 }}
data:
  values.yaml: {{ omit .Values "recovery" "recoveryOptions" | toYaml | toJson }}
