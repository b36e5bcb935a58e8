"""From a Model to a result: the scheduler, its methods and strategies, and the workers that run them."""
