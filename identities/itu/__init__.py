"""Notifications to ITU."""
