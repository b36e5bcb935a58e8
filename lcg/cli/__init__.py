"""The `fzn-pylcg` command: arguments, registering, signals and printing."""
