"""The FlatZinc frontend and the `fzn-pylcg` command. Its Python names are private."""
