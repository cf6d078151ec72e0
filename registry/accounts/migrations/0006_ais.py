"""The acts of saving an AIS log and dismissing a finding."""

from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('accounts', '0005_acts'),
    ]

    operations = [
        migrations.AlterField(
            model_name='act',
            name='code',
            field=models.CharField(choices=[('account_added', 'Added an account'), ('account_changed', 'Changed an account'), ('link_sent', 'Sent a link for setting a password'), ('factor_reset', 'Reset a two-step sign-in'), ('token_issued', 'Issued an API token'), ('office_saved', 'Saved an office'), ('edition_added', 'Recorded an edition'), ('edition_removed', 'Removed an edition'), ('withheld', 'Withheld numbers'), ('released', 'Released withheld numbers'), ('imported', 'Imported a file'), ('switched', 'Changed a switch'), ('text_saved', 'Saved a text'), ('text_removed', 'Removed a saved text'), ('batch_released', 'Released a batch for e-mail to ITU'), ('batch_sent', 'Recorded a batch as sent'), ('batch_discarded', 'Discarded a batch'), ('reconciled', 'Queued corrections for ITU'), ('case_returned', 'Returned an application'), ('case_rejected', 'Rejected an application'), ('case_corrected', 'Corrected an application'), ('case_handed', 'Handed over an application'), ('case_audited', 'Checked an automatic approval'), ('told_apart', 'Found that two records are not duplicates'), ('ais_saved', 'Saved an AIS log'), ('ais_dismissed', 'Dismissed an AIS finding')], max_length=20),
        ),
    ]
