"""What AIS logs have shown."""

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('identities', '0013_staff_list'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='LastHeard',
            fields=[
                ('record', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, primary_key=True, related_name='last_heard', serialize=False, to='identities.assignment')),
                ('at', models.DateTimeField()),
                ('is_dated', models.BooleanField()),
                ('sent', models.JSONField(default=dict)),
            ],
        ),
        migrations.AlterField(
            model_name='event',
            name='code',
            field=models.CharField(choices=[('assigned', 'The number was assigned'), ('registered', 'The device was registered'), ('imported', 'The record was brought in from an earlier register'), ('amended', 'The record was changed'), ('contacts_changed', 'The contact details were changed'), ('links_changed', 'A linked ship, craft or group changed'), ('undisclosed', 'The number was made undisclosed'), ('disclosed', 'The number was disclosed'), ('number_kept', 'The number was kept although Inmarsat was fitted'), ('renumbered', 'A new number replaced the old one'), ('sale_reported', 'A sale was reported'), ('death_reported', 'An heir or executor asked to take over the record'), ('sale_agreed', 'The holder agreed to a change of owner'), ('sale_contested', 'The holder objected to a change of owner'), ('sale_dropped', 'A reported change of owner did not go ahead'), ('access_restored', 'A new account replaced one whose mailbox was lost'), ('transferred', 'The record passed to a new owner'), ('claimed', 'The record was joined to its owner’s account'), ('cancelled', 'The number was cancelled'), ('reinstated', 'The number was reinstated'), ('confirmation_asked', 'The owner was asked to confirm the record'), ('confirmed', 'The owner confirmed the record'), ('confirmed_by_phone', 'The owner confirmed the record by telephone'), ('unconfirmed', 'The record was marked unconfirmed'), ('rescuer_noted', 'A rescuer left a note on the record'), ('note_closed', 'The office dealt with a rescuer’s note'), ('officer_noted', 'An officer left a note, for staff only'), ('papers_sent', 'The certificate was sent again'), ('ais_told', 'The owner was told of a fault in what is sent on AIS'), ('owner_invited', 'The office invited the owner to an account'), ('invitation_ended', 'The office withdrew its invitation'), ('owner_joined', 'The owner accepted the office’s invitation'), ('automatic', 'The number was approved automatically. No officer saw it'), ('unreachable', 'The owner could not be asked to confirm the record, for want of an e-mail address')], max_length=20),
        ),
        migrations.CreateModel(
            name='AisLog',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=255)),
                ('size', models.BigIntegerField()),
                ('digest', models.CharField(blank=True, max_length=64)),
                ('uploaded_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('state', models.CharField(choices=[('checking', 'Being checked'), ('saved', 'Saved'), ('repeated', 'Saved before'), ('refused', 'Refused')], default='checking', max_length=10)),
                ('language', models.CharField(blank=True, max_length=8)),
                ('runs', models.PositiveSmallIntegerField(default=0)),
                ('summary', models.JSONField(default=dict)),
                ('problem', models.TextField(blank=True)),
                ('uploaded_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.CreateModel(
            name='AisLogPart',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('content', models.BinaryField()),
                ('log', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='parts', to='identities.aislog')),
            ],
        ),
        migrations.CreateModel(
            name='AisFinding',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(max_length=10)),
                ('kind', models.CharField(choices=[('shared_number', 'Used by two stations'), ('unassigned', 'Heard, and not assigned'), ('cancelled', 'Heard, and cancelled'), ('withheld', 'Heard, and withheld'), ('name_differs', 'Another name'), ('call_sign_differs', 'Another call sign'), ('imo_differs', 'Another IMO number'), ('impossible', 'Impossible number')], max_length=20)),
                ('state', models.CharField(choices=[('open', 'To do'), ('told', 'Owner told'), ('withheld', 'Number withheld'), ('dismissed', 'Dismissed'), ('closed', 'Put right')], default='open', max_length=10)),
                ('registered', models.TextField(blank=True)),
                ('sent', models.JSONField(default=dict)),
                ('messages', models.BigIntegerField()),
                ('first_heard_at', models.DateTimeField()),
                ('last_heard_at', models.DateTimeField()),
                ('is_dated', models.BooleanField()),
                ('evidence', models.JSONField(default=list)),
                ('handled_at', models.DateTimeField(null=True)),
                ('note', models.TextField(blank=True)),
                ('handled_by', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('points_to', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='identities.assignment')),
                ('record', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='identities.assignment')),
            ],
            options={
                'indexes': [models.Index(fields=['state', 'kind'], name='ais_finding_state')],
                'constraints': [models.UniqueConstraint(fields=('number', 'kind'), name='one_ais_finding_of_a_kind'), models.CheckConstraint(condition=models.Q(('kind__in', ['shared_number', 'unassigned', 'cancelled', 'withheld', 'name_differs', 'call_sign_differs', 'imo_differs', 'impossible'])), name='ais_finding_kind_known'), models.CheckConstraint(condition=models.Q(('state__in', ['open', 'told', 'withheld', 'dismissed', 'closed'])), name='ais_finding_state_known')],
            },
        ),
        migrations.AddConstraint(
            model_name='aislog',
            constraint=models.UniqueConstraint(condition=models.Q(('digest', ''), _negated=True), fields=('digest',), name='ais_log_saved_once'),
        ),
        migrations.AddConstraint(
            model_name='aislog',
            constraint=models.CheckConstraint(condition=models.Q(('state__in', ['checking', 'saved', 'repeated', 'refused'])), name='ais_log_state_known'),
        ),
    ]
