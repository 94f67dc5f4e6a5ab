"""One typed IR, the two engines that run it, and what every language's front end shares."""
