from solarxl.cli import main

raise SystemExit(main())
