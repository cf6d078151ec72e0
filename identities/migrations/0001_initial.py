import django.db.models.deletion
import django.utils.timezone
import identities.models.columns
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Edition',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('published_on', models.DateField(unique=True)),
            ],
            options={
                'ordering': ['-published_on'],
            },
        ),
        migrations.CreateModel(
            name='HeldBackNumber',
            fields=[
                ('number', identities.models.columns.BytewiseCharField(max_length=9, primary_key=True, serialize=False)),
                ('missing_field', models.CharField(max_length=2)),
                ('since', models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name='Reconciliation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('file_name', models.CharField(max_length=255)),
                ('made_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('compared', models.PositiveIntegerField(default=0)),
                ('notes', models.JSONField(default=list)),
                ('queued_at', models.DateTimeField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name='RegisterLock',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
            ],
        ),
        migrations.CreateModel(
            name='StaleNumber',
            fields=[
                ('number', identities.models.columns.BytewiseCharField(max_length=9, primary_key=True, serialize=False)),
                ('since', models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name='Station',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(max_length=12)),
                ('disclosed', models.BooleanField(default=True)),
                ('particulars', models.JSONField(default=dict)),
                ('flags', models.JSONField(default=dict)),
            ],
        ),
        migrations.CreateModel(
            name='Batch',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('list_name', models.CharField(max_length=10)),
                ('full', models.BooleanField(default=False)),
                ('state', models.CharField(choices=[('preparing', 'Being prepared'), ('ready', 'Ready to send'), ('mailing', 'Being e-mailed'), ('sent', 'Sent'), ('discarded', 'Discarded')], default='preparing', max_length=10)),
                ('position', models.CharField(blank=True, max_length=9)),
                ('made_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('serial', models.PositiveIntegerField(null=True)),
                ('added', models.PositiveIntegerField(default=0)),
                ('modified', models.PositiveIntegerField(default=0)),
                ('suppressed', models.PositiveIntegerField(default=0)),
                ('size', models.PositiveBigIntegerField(default=0)),
                ('checksum', models.CharField(blank=True, max_length=64)),
                ('note', models.TextField(blank=True)),
                ('mailed_to', models.EmailField(blank=True, max_length=254)),
                ('claimed_until', models.DateTimeField(null=True)),
                ('closed_at', models.DateTimeField(null=True)),
                ('closed_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('made_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.CreateModel(
            name='BlockCursor',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('series', models.CharField(max_length=16)),
                ('mid', models.CharField(max_length=3)),
                ('position', models.CharField(blank=True, max_length=9)),
                ('in_use', models.IntegerField(default=0)),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('series', 'mid'), name='one_cursor_a_block')],
            },
        ),
        migrations.CreateModel(
            name='Holder',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('contacts', models.JSONField(default=dict)),
                ('language', models.CharField(blank=True, max_length=8)),
                ('started_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('ended_at', models.DateTimeField(null=True)),
                ('confirmed_at', models.DateTimeField(null=True)),
                ('asked_to_confirm_at', models.DateTimeField(null=True)),
                ('unconfirmed', models.BooleanField(default=False)),
                ('user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='tenures', to=settings.AUTH_USER_MODEL)),
                ('station', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='holders', to='identities.station')),
            ],
        ),
        migrations.CreateModel(
            name='LapsedNumber',
            fields=[
                ('number', models.CharField(max_length=9, primary_key=True, serialize=False)),
                ('series', models.CharField(max_length=16)),
                ('cancelled_on', models.DateField()),
                ('withdrawn_on', models.DateField(null=True)),
            ],
            options={
                'indexes': [models.Index(fields=['series', 'cancelled_on', 'number'], name='lapsed_oldest'), models.Index(condition=models.Q(('withdrawn_on', None)), fields=['number'], name='lapsed_still_listed')],
            },
        ),
        migrations.CreateModel(
            name='Mention',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', identities.models.columns.BytewiseCharField(max_length=9)),
                ('ship_number', identities.models.columns.BytewiseCharField(max_length=9)),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('number', 'ship_number'), name='one_mention_a_ship')],
            },
        ),
        migrations.CreateModel(
            name='Finding',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', identities.models.columns.BytewiseCharField(max_length=9)),
                ('fault', models.CharField(choices=[('lacking', 'ITU lacks it'), ('wrong', 'ITU has it wrong'), ('surplus', 'ITU should no longer have it')], max_length=8)),
                ('theirs', models.TextField(blank=True)),
                ('ours', models.TextField(blank=True)),
                ('reconciliation', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='findings', to='identities.reconciliation')),
            ],
        ),
        migrations.CreateModel(
            name='SearchKey',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('field', models.SmallIntegerField(choices=[(1, 'Name'), (2, 'Former Name'), (3, 'Owner'), (4, 'Call Sign'), (5, 'Former Call Sign'), (6, 'Vessel Number'), (7, 'Beacon'), (8, 'Inmarsat'), (9, 'Phone'), (10, 'Imo Number'), (11, 'General Class'), (12, 'Individual Class')])),
                ('key', identities.models.columns.BytewiseCharField(max_length=100)),
                ('station', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='search_keys', to='identities.station')),
            ],
        ),
        migrations.CreateModel(
            name='Notice',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', identities.models.columns.BytewiseCharField(max_length=9)),
                ('action', models.CharField(choices=[('A', 'Add'), ('M', 'Modify'), ('S', 'Suppress'), ('?', 'May be held already')], max_length=1)),
                ('line', models.TextField(blank=True, db_default='')),
                ('previous', models.TextField(blank=True, db_default='')),
                ('losses', models.JSONField(null=True)),
                ('since', models.DateTimeField(null=True)),
                ('batch', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='notices', to='identities.batch')),
                ('station', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='identities.station')),
            ],
        ),
        migrations.CreateModel(
            name='Link',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('role', models.CharField(choices=[('parent', 'Parent ship'), ('contact', 'Contact vessel'), ('member', 'Member')], max_length=8)),
                ('ship', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='dependant_links', to='identities.station')),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='ship_links', to='identities.station')),
            ],
        ),
        migrations.CreateModel(
            name='Event',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(max_length=9)),
                ('code', models.CharField(choices=[('assigned', 'The number was assigned'), ('registered', 'The device was registered'), ('imported', 'The record was brought in from an earlier register'), ('amended', 'The record was changed'), ('contacts_changed', 'The contacts were changed'), ('links_changed', 'A linked ship, craft or group changed'), ('undisclosed', 'The number was made undisclosed'), ('disclosed', 'The number was disclosed'), ('number_kept', 'The number was kept although Inmarsat was fitted'), ('renumbered', 'A new number replaced the old one'), ('sale_reported', 'A sale was reported'), ('sale_agreed', 'The holder agreed to a buyer’s claim'), ('sale_contested', 'The holder objected to a buyer’s claim'), ('sale_dropped', 'A reported sale did not go ahead'), ('transferred', 'The record passed to a new owner'), ('claimed', 'The record was joined to its owner’s account'), ('cancelled', 'The number was cancelled'), ('reinstated', 'The number was reinstated'), ('confirmation_asked', 'The owner was asked to confirm the record'), ('confirmed', 'The owner confirmed the record'), ('unconfirmed', 'The record was marked unconfirmed')], max_length=20)),
                ('at', models.DateTimeField(default=django.utils.timezone.now)),
                ('reference', models.CharField(blank=True, max_length=20)),
                ('changes', models.JSONField(default=dict)),
                ('note', models.TextField(blank=True)),
                ('actor', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('holder', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='identities.holder')),
                ('station', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='events', to='identities.station')),
            ],
        ),
        migrations.CreateModel(
            name='Assignment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', identities.models.columns.BytewiseCharField(max_length=9)),
                ('assigned_on', models.DateField(null=True)),
                ('cancelled_on', models.DateField(null=True)),
                ('cancel_reason', models.CharField(blank=True, choices=[('radio_sold', 'The radio or device was sold on its own'), ('scrapped', 'It was scrapped, lost or taken out of service'), ('flag_changed', 'It is now registered in another country'), ('other', 'Another reason'), ('replaced', 'It was given a new number'), ('parent_cancelled', 'Its parent ship’s number was cancelled')], max_length=16)),
                ('holder', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='assignments', to='identities.holder')),
                ('station', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='assignments', to='identities.station')),
            ],
        ),
        migrations.CreateModel(
            name='Upload',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=255)),
                ('size', models.BigIntegerField()),
                ('uploaded_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('state', models.CharField(choices=[('checking', 'Being checked'), ('checked', 'Checked, and not yet imported'), ('importing', 'Being imported'), ('imported', 'Imported'), ('discarded', 'Discarded')], default='checking', max_length=10)),
                ('language', models.CharField(max_length=8)),
                ('turn', models.PositiveIntegerField(default=0)),
                ('runs', models.PositiveSmallIntegerField(default=0)),
                ('options', models.JSONField(default=dict)),
                ('layout', models.JSONField(default=dict)),
                ('report', models.JSONField(default=dict)),
                ('problem', models.TextField(blank=True)),
                ('asked_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('uploaded_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.CreateModel(
            name='UploadPart',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('of_refused_rows', models.BooleanField(default=False)),
                ('content', models.BinaryField()),
                ('upload', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='parts', to='identities.upload')),
            ],
        ),
        migrations.CreateModel(
            name='Withholding',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('description', models.CharField(max_length=200)),
                ('reason', models.TextField()),
                ('count', models.PositiveIntegerField(default=0)),
                ('made_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('released_at', models.DateTimeField(null=True)),
                ('made_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('released_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.CreateModel(
            name='WithheldNumber',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(max_length=9)),
                ('series', models.CharField(max_length=16)),
                ('withholding', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='numbers', to='identities.withholding')),
            ],
        ),
        migrations.AddConstraint(
            model_name='batch',
            constraint=models.UniqueConstraint(condition=models.Q(('state', 'preparing')), fields=('list_name',), name='one_batch_in_the_making'),
        ),
        migrations.AddConstraint(
            model_name='batch',
            constraint=models.UniqueConstraint(fields=('list_name', 'serial'), name='one_batch_a_serial'),
        ),
        migrations.AddIndex(
            model_name='searchkey',
            index=models.Index(fields=['field', 'key', 'station'], name='search_key'),
        ),
        migrations.AddIndex(
            model_name='notice',
            index=models.Index(fields=['number'], name='notice_number'),
        ),
        migrations.AddIndex(
            model_name='notice',
            index=models.Index(condition=models.Q(('losses__isnull', False)), fields=['batch', 'number'], name='notice_with_losses'),
        ),
        migrations.AddConstraint(
            model_name='notice',
            constraint=models.UniqueConstraint(condition=models.Q(('batch__isnull', False)), fields=('batch', 'number'), name='one_notice_a_number_a_batch'),
        ),
        migrations.AddConstraint(
            model_name='link',
            constraint=models.UniqueConstraint(fields=('station', 'role', 'ship'), name='one_link_of_a_kind'),
        ),
        migrations.AddConstraint(
            model_name='holder',
            constraint=models.UniqueConstraint(condition=models.Q(('ended_at', None)), fields=('station',), name='one_holder_at_a_time'),
        ),
        migrations.AddIndex(
            model_name='assignment',
            index=models.Index(fields=['number'], name='assignment_number'),
        ),
        migrations.AddConstraint(
            model_name='assignment',
            constraint=models.UniqueConstraint(condition=models.Q(('cancelled_on', None), models.Q(('number__lt', '97'), ('number__gte', '98'), _connector='OR')), fields=('number',), name='no_number_active_twice'),
        ),
        migrations.AddConstraint(
            model_name='assignment',
            constraint=models.UniqueConstraint(condition=models.Q(('cancelled_on', None)), fields=('station',), name='one_number_at_a_time'),
        ),
        migrations.AddConstraint(
            model_name='withheldnumber',
            constraint=models.UniqueConstraint(fields=('number', 'withholding'), name='withheld_once_a_reason'),
        ),
    ]
