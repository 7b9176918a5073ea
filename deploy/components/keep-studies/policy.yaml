# The finalizers keep both in force after their own deletion, or else a second `kubectl delete -k` would succeed.
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicy
metadata:
  name: sysrel-keeps-studies
  finalizers: [sysrel.io/keeps-studies]
spec:
  matchConstraints:
    matchPolicy: Equivalent
    objectSelector: {}
    namespaceSelector:
      matchLabels: {sysrel.io/keeps-studies: "true"}
    resourceRules:
      - {operations: [DELETE], apiGroups: [""], apiVersions: [v1], resources: [namespaces], scope: "*"}
      - {operations: [DELETE], apiGroups: [kafka.strimzi.io], apiVersions: ["*"], resources: [kafkas, kafkanodepools, kafkatopics], scope: "*"}
  validations:
    - expression: "false"
      reason: Forbidden
      message: It is kept, since sysrel's studies would go with it. To lose them, first take the label sysrel.io/keeps-studies off the namespace.
---
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicyBinding
metadata:
  name: sysrel-keeps-studies
  finalizers: [sysrel.io/keeps-studies]
spec:
  policyName: sysrel-keeps-studies
  validationActions: [Deny]
