from django.conf import settings
from django.utils.module_loading import import_string

from registry.accounts.demo import sign_ins
from registry.errors import Refused
from registry.management.commands import serve


class Command(serve.Command):
    help = "Run the site with invented records, in a data folder of its own."

    def prepare(self) -> None:
        # `registry.cli` points the settings away from real records before they are read.
        if not settings.DEMO:
            raise Refused("Start the demo with `nmid demo`.")
        self.note(f"Preparing the demo in {settings.DATA_DIR}")
        import_string("applications.demo.seed")()
        self.stdout.write("\nSign in as:")
        for role, email, password in sign_ins():
            self.stdout.write(f"  {role:<12}{email:<28}  {password}")
        for log in settings.DATA_DIR.glob("*.nmea"):
            self.stdout.write(f"\nAn invented AIS log, for the supervisor to upload: {log}")
        self.stdout.write("")
