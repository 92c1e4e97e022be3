"""The standard's figures that measures need as inputs. The built-in pack supplies them."""

from netcheck.reading.fields import Hours, Many, Model, Share, Words, about


class Parameters(Model):
    """Inputs of the measures. Only the built-in pack sets them."""

    survival: dict[str, Share] = about("P(T) for each damage level.", "P(T) для каждого уровня ущерба.")
    recovered_connectivity: Share = about(
        "The connectivity for which spare kits are counted.",
        "Связность, для которой рассчитывают число резервных комплектов.",
    )
    shortest_failure: Hours = about(
        "A shorter break in an outage log is no failure.", "Более короткий перерыв отказом не считается."
    )
    immunity_standards: Many[Words] = about(
        "Standards that all equipment must meet.", "Стандарты, обязательные для всего оборудования."
    )
    protected_system_standards: Many[Words] = about(
        "Standards added where protected automated systems are in use.",
        "Стандарты, обязательные при применении автоматизированных систем в защищённом исполнении.",
    )
