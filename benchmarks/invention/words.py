"""What names are made of. In each list the commoner words come first."""


def _listed(text: str) -> list[str]:
    return [word.replace("_", " ") for word in text.split()]


FAVOURITES = _listed("""
    Serenity Freedom Osprey Second_Wind Liberty Escape Grace Odyssey Orion Pegasus Destiny Aurora
    Wanderer Voyager Phoenix Andiamo Carpe_Diem Island_Time Blue_Moon Spirit Zephyr Calypso Sirius
    Endeavour Solitude Tranquility Harmony Windsong Kingfisher Puffin Polaris Valhalla Nomad
    Meridian L’Évasion Liberté Alizé Sérénité Bonaventure Mistral Éole Goéland Escapade Belle_Vie
    Nanuk At_Last Why_Not Knot_Working Reel_Time Seas_the_Day Happy_Hours Due_North Plan_B
    Amazing_Grace
""")
QUALITIES = _listed("""
    Sea Ocean Northern Blue Pacific Atlantic Island Silver Golden Western Wind Arctic Little Black
    White Morning Coastal Eastern Wild Red Bay Cape Lucky Royal Summer Midnight Southern Grey Salty
    Misty Happy Green Winter Evening Flying Dancing Restless Swift Silent Gentle Bold Crystal Iron
    Polar Harbour River Lake Storm Tidal Lazy Wandering Emerald Scarlet Amber Copper Autumn Distant
    Faithful Gallant Humble Jolly Lonely Merry Noble Proud Quiet Rolling Rusty Shining Steady Velvet
    Cedar Maple Granite Highland Celtic Nordic Acadian Fundy Boreal Frosty Foggy Sunny Starlit Final
""")
THINGS = _listed("""
    Star Spirit Dream Breeze Wind Queen Dancer Runner Lady Mist Pride Venture Hunter Quest Song
    Pearl Explorer Wave Hawk Eagle Dawn Rose Light Princess Rider Raven Wolf Otter Heron Mariner
    Chaser Moon Provider Harvester Warrior Drifter Rover Ranger Legacy Horizon Passage Promise Tide
    Gull Tern Loon Petrel Gannet Orca Dolphin Marlin Salmon Halibut Bear Fox Lynx Moose Beaver Swan
    Falcon Arrow Belle Bounty Challenger Clipper Comet Courier Crest Current Echo Empress Fortune
    Gale Gem Glory Guardian Haven Jewel Journey Knight Lantern Legend Maiden Melody Monarch
    Navigator Pilgrim Pioneer Prowler Reaper Rebel Refuge Sailor Scout Seeker Sentinel Shadow Siren
    Skipper Sparrow Spray Sprite Sunrise Surf Thunder Trader Traveller Treasure Trek Viking Vision
    Whisper Willow Wing Wizard Wren Yarn
""")
FRENCH_THINGS = _listed("""
    Étoile Belle Rêve Vent Fleur Perle Reine Brise Marée Sirène Mouette Aigle Loup Écume Aurore
    Fille Prince Rose Chant Esprit Oiseau Pêcheur Voyageur Dauphin Héron Cormoran Lumière Fierté Roi
    Vague
""")
TITLES = _listed("Miss Lady Captain Capt. Mr. Little Master St. Sweet Cap’n Madame Princess")
GIVEN_NAMES = _listed("""
    Mary John Marie David Anne Michael Robert Jean Sarah James Linda Pierre Susan William Emma Paul
    Karen Richard Julie Daniel Nancy Michel Laura Thomas Lisa André Helen Peter Diane Mark Olivia
    Brian Chloé Kevin Emily Claude Donna Gordon Sophie Wayne Grace Luc Hannah Scott Louise Éric
    Megan Bruce Isabelle Ian Rachel François Abigail Keith Josée Ryan Heather Denis Natalie Tyler
    Brenda Marc Priya Wei Amir Mei Raj Fatima Omar Ingrid Lars Siobhan Declan Aiko Kenji Elena Ivan
    Rosa Mateo Noor Hugo Zoë Liam Ava Noah Mia Ethan Ella Lucas Lily Owen Clara Jacob Alice Logan
    Ruby Mason Nora Caleb Ivy Colin Tessa Derek Wendy Glenn Sheila Roland Yvonne Gilles Manon Réjean
    Sylvie Angus Moira Basil Edna
""")
SURNAMES = _listed("""
    Smith Tremblay Brown Martin Roy Wilson MacDonald Gagnon Johnson Taylor Côté Campbell Anderson
    LeBlanc Lee Jones White Williams Miller Thompson Gauthier Young Morin Bouchard Scott Stewart
    Pelletier Lavoie Robinson Moore Bélanger Singh Fortin Lévesque Chan Reid Ross Clark Walsh Murphy
    O’Brien Power Nickerson d’Entremont Wong Nguyen Patel Fraser MacLeod Cormier Comeau Arsenault
""")
STEMS = _listed("""
    Al Ash Bal Bar Bel Ber Black Bran Bro Cal Car Cas Chad Clar Col Cor Cran Dal Dar Del Dor Dun
    East El Fair Fal Far Fen Gal Gar Glen Gor Gran Hal Har Haw Hol Hun In Jar Kel Ken Kil Kin Lan
    Lar Lin Lor Mal Mar Mel Mer Mon Mor Nel Nor Oak Or Pal Pem Pen Quin Rad Ram Red Ros Sal San Sel
    Shel Stan Tal Tar Thorn Tor Ul Val Ver Wal War Wes Whit Wil Win Yar Zan Ka Ki Ma Na No Ta Si Lu
    Ro Vi Ou Che
""")
MIDDLES = _listed("a e i o an en in er el ar ing is ow u ri la ma ne to ko va di sa que")
ENDINGS = _listed("""
    ton ley son ford by wood well field man more wick dale ham worth stone ridge land ville court
    eau ier ette ard mont bert ski berg sen na ra lia ria nda ssa lla tia ka mi ko ro nis tis dor
    lyn rine
""")
STREETS = _listed("Road Street Avenue Drive Lane Crescent")
PROVINCES = {
    "BC": ("V", (604, 250, 778)),
    "ON": ("L", (416, 905, 613, 705)),
    "QC": ("G", (418, 514, 581)),
    "NS": ("B", (902, 782)),
    "NL": ("A", (709,)),
    "NB": ("E", (506,)),
    "PE": ("C", (902,)),
    "MB": ("R", (204,)),
}
"""The first letter of each one's postal codes, and its area codes."""
