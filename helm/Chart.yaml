apiVersion: v2
name: packsight
description: Battery analytics for EV fleets
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.27.0-0"
