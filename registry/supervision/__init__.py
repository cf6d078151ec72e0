"""The supervisor's pages for staff, offices and jobs."""
