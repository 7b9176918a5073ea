apiVersion: v2
name: sysrel
description: A pipeline that finds a system's failure probability from few simulator runs.
type: application
version: 0.1.0
appVersion: 0.1.0
