import django.db.models.deletion
import django.utils.timezone
import uuid
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Access',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('uuid', models.UUIDField(default=uuid.uuid4, unique=True)),
                ('at', models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                ('reading', models.CharField(choices=[('record', 'Opened a record'), ('application', 'Opened a pending application'), ('pending', 'Read the pending applications'), ('download', 'Downloaded the rescue data'), ('changes', 'Read the changes')], max_length=12)),
                ('by_api', models.BooleanField()),
                ('number', models.CharField(blank=True, db_index=True, max_length=9)),
                ('record_id', models.BigIntegerField(null=True)),
                ('detail', models.CharField(blank=True, max_length=50)),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
        ),
    ]
