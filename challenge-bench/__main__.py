from challenge_bench.cli import main

raise SystemExit(main())
