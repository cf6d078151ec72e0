import applications.models.applications
import django.db.models.deletion
import django.utils.timezone
import identities.models.columns
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('accounts', '0001_initial'),
        ('identities', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Application',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reference', models.CharField(default=applications.models.applications.new_reference, max_length=20, unique=True)),
                ('annex', models.CharField(blank=True, max_length=1)),
                ('action', models.CharField(choices=[('assign', 'New number'), ('modify', 'Change'), ('cancel', 'Cancellation'), ('transfer', 'Change of owner'), ('claim', 'Claim to a record')], max_length=10)),
                ('status', models.CharField(choices=[('draft', 'Draft'), ('submitted', 'Submitted'), ('in_review', 'In review'), ('returned', 'Returned with a question'), ('approved', 'Approved'), ('rejected', 'Rejected'), ('withdrawn', 'Withdrawn')], default='draft', max_length=10)),
                ('channel', models.CharField(choices=[('web', 'This site'), ('api', 'API'), ('mail', 'Mail'), ('email', 'E-mail'), ('fax', 'Fax'), ('in_person', 'In person')], default='web', max_length=10)),
                ('language', models.CharField(max_length=8)),
                ('number', models.CharField(blank=True, max_length=9)),
                ('draft', models.JSONField(default=dict)),
                ('answers', models.JSONField(default=dict)),
                ('baseline', models.JSONField(default=dict)),
                ('title', models.CharField(blank=True, max_length=150)),
                ('name_key', identities.models.columns.BytewiseCharField(blank=True, max_length=100)),
                ('is_clean', models.BooleanField(default=False)),
                ('idempotency_key', models.CharField(blank=True, max_length=64)),
                ('request_digest', models.CharField(blank=True, max_length=64)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('updated_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('submitted_at', models.DateTimeField(null=True)),
                ('decided_at', models.DateTimeField(null=True)),
                ('applicant', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='applications', to=settings.AUTH_USER_MODEL)),
                ('entered_by', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('holder', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='identities.holder')),
                ('office', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, to='accounts.office')),
                ('officer', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('parent', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='craft', to='applications.application')),
                ('record', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='applications', to='identities.assignment')),
            ],
        ),
        migrations.CreateModel(
            name='Attachment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=120)),
                ('content', models.BinaryField()),
                ('application', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='proof', to='applications.application')),
            ],
        ),
        migrations.CreateModel(
            name='Consent',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('given', models.BooleanField(null=True)),
                ('answered_at', models.DateTimeField(null=True)),
                ('application', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='consents', to='applications.application')),
                ('holder', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='identities.holder')),
                ('record', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='identities.assignment')),
            ],
        ),
        migrations.CreateModel(
            name='Note',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.CharField(choices=[('submitted', 'Submitted'), ('taken', 'An officer began to review it'), ('returned', 'Returned with a question'), ('answered', 'Answered'), ('approved', 'Approved'), ('rejected', 'Rejected'), ('withdrawn', 'Withdrawn'), ('checked', 'Officer’s note, for staff only')], max_length=10)),
                ('text', models.TextField(blank=True)),
                ('at', models.DateTimeField(default=django.utils.timezone.now)),
                ('actor', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('application', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='notes', to='applications.application')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Sale',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('buyer', models.JSONField()),
                ('begun_by_seller', models.BooleanField()),
                ('invited_email', models.EmailField(blank=True, db_index=True, max_length=254)),
                ('opened_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('seller_agrees', models.BooleanField(null=True)),
                ('objection', models.TextField(blank=True)),
                ('chased_at', models.DateTimeField(null=True)),
                ('closed_at', models.DateTimeField(null=True)),
                ('application', models.OneToOneField(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='sale', to='applications.application')),
                ('record', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='sales', to='identities.assignment')),
                ('seller', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='identities.holder')),
            ],
        ),
        migrations.CreateModel(
            name='Report',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(max_length=9)),
                ('text', models.TextField(blank=True)),
                ('contact', models.CharField(blank=True, max_length=254)),
                ('made_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('closed_at', models.DateTimeField(db_index=True, null=True)),
                ('outcome', models.TextField(blank=True)),
                ('closed_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('record', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='reports', to='identities.assignment')),
                ('rescuer', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('sale', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='applications.sale')),
            ],
        ),
        migrations.AddIndex(
            model_name='application',
            index=models.Index(condition=models.Q(('decided_at', None)), fields=['submitted_at'], name='queue'),
        ),
        migrations.AddIndex(
            model_name='application',
            index=models.Index(condition=models.Q(('decided_at', None)), fields=['office', 'submitted_at'], name='office_queue'),
        ),
        migrations.AddIndex(
            model_name='application',
            index=models.Index(fields=['status', 'submitted_at'], name='application_status'),
        ),
        migrations.AddIndex(
            model_name='application',
            index=models.Index(fields=['decided_at', 'status'], name='decisions'),
        ),
        migrations.AddIndex(
            model_name='application',
            index=models.Index(fields=['name_key'], name='application_name'),
        ),
        migrations.AddIndex(
            model_name='application',
            index=models.Index(fields=['status', 'action', 'name_key'], name='pending_name'),
        ),
        migrations.AddIndex(
            model_name='application',
            index=models.Index(fields=['number', 'status', 'action'], name='application_number'),
        ),
        migrations.AddConstraint(
            model_name='application',
            constraint=models.UniqueConstraint(condition=models.Q(('idempotency_key', ''), _negated=True), fields=('idempotency_key',), name='filed_once'),
        ),
        migrations.AddConstraint(
            model_name='consent',
            constraint=models.UniqueConstraint(fields=('application', 'record', 'holder'), name='asked_once'),
        ),
    ]
