# The chart's values from which deploy/render writes this overlay, and deploy/base.
api: {existingSecret: sysrel-api}
# Kustomize puts everything in one namespace, and Jobs need their own.
runs: {enabled: false}
