"""What runs in the browser's worker, under Pyodide. Nothing else imports it."""
