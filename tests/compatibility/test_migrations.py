from django.core.management import call_command


def test_the_migrations_say_all_that_the_models_do(db, capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes detected" in capsys.readouterr().out
