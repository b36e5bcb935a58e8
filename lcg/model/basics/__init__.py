"""What every layer needs: vectors, exact integers and the stop."""
