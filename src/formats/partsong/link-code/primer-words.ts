// Made-up lines in the idiom of hymns and songs, and a list of their words, from which the code learns English. They are not meant to be sung.

/** With hyphens, to teach where syllables end. */
export const SUNG = `1. O Lord of glo-ry, ev-er bless-ed Sav-ior, Je-sus, our Re-deem-er and our King, We come be-fore Thee with a joy-ful spir-it, And to Thy ho-ly Name our prais-es sing. Al-might-y Fa-ther, mer-ci-ful and gra-cious, Whose love is ev-er-last-ing, strong and free, Be-hold Thy peo-ple, wait-ing for sal-va-tion, And lead Thy faith-ful chil-dren home to Thee. Al-le-lu-ia! Al-le-lu-ia! A-men.
2. The an-gels in the high-est heav-en won-der, The na-tions of the earth re-joice a-gain; For in the low-ly man-ger lies an in-fant, The prom-ised One, who comes to dwell with men. Through-out the a-ges, nev-er chang-ing, shin-ing A-bove the dark-ness of our sin and shame, His ten-der mer-cies, e-ven un-to sin-ners, Are new each morn-ing, ev-ery day the same.
3. When trou-bles gath-er round me, and temp-ta-tion, When earth-ly treas-ures fade and pass a-way, Then com-fort me in sor-row and af-flic-tion, De-liv-er me from e-vil, Lord, I pray. With-in Thy king-dom, end-less and e-ter-nal, Where saints a-dore Thee, robed in right-eous-ness, Re-ceive my wea-ry soul, and there for-ev-er Thy lov-ing kind-ness I will still con-fess.
4. All hon-or, pow-er, ma-jes-ty and wis-dom Be giv-en to the Ho-ly Trin-i-ty, Cre-a-tor, on-ly Son, and Ho-ly Spir-it, Both now and un-to all e-ter-ni-ty. The cap-tives are re-leased, the bro-ken heart-ed Are liv-ing in the glad-ness of His face; The ris-en Shep-herd o-pens wide the por-tals, And bids us en-ter by His won-drous grace.`;

export const READ = `Lord Jesus Christ, the Son of God most high, who for our sake didst leave Thy Father's throne,
Look down in pity when to Thee we cry, for all our hope and help are Thine alone.
The world is full of trouble, grief and care, and we are weak, and often go astray;
But Thou hast taught us how to kneel in prayer, and Thou wilt be our guide upon the way.
I know that He who made the earth and sky, the sun and moon, the stars, the land and sea,
Will hear His servant's voice and bring me nigh, and that He gave His precious blood for me.
Upon the cross He suffered, bled and died; He bore the curse, the anguish and the pain;
The thorns, the nails, the spear that pierced His side, were for our guilt: the Lamb of God was slain.
But on the third day from the grave He rose, and death and hell were conquered in the strife;
Now He has triumphed over all His foes, and won for us the crown of endless life.
Then let us all with one accord rejoice, and lift our hearts to Him in thankful song;
Let every creature join with cheerful voice, for unto Him all thanks and praise belong.
O come, ye faithful, come and worship here, from east and west, from every tribe and tongue;
The night is past, the day is drawing near, of which the prophets long ago have sung.
A little Child is born in Bethlehem, of David's line, the virgin Mary's Son;
The shepherds heard the tidings brought to them, and went with haste to see what God had done.
The wise men followed from afar the star, with gifts of gold and incense, rich and sweet;
And we, though poor and helpless as we are, would lay our humble offering at His feet.
Come, Holy Ghost, and with Thy sacred fire our cold and doubting minds with love inflame;
Thy gifts impart, our every thought inspire, that we may glorify the Savior's name.
Thy Word is truth, a lamp to light our path; it stands secure though heaven and earth shall fall;
It tells of pardon, and it warns of wrath, and offers peace and righteousness to all.
Defend Thy Church, and keep her in Thy fear; though Satan rage, and all his hosts assail,
No harm can touch the flock when Thou art near, nor shall the powers of darkness e'er prevail.
What have I, Lord, that I can call my own? My body, soul, and all that I possess
Are from Thy hand, and by Thy grace alone I journey safely through the wilderness.
If Thou be with me, I shall not despair, whatever may befall me here below;
There is no burden that I cannot bear, no depth of misery, no want or woe.
And when at last my dying hour shall come, and I must close mine eyes in quiet sleep,
O send Thine angels down to bear me home, where none shall ever hunger, thirst or weep.
There shall I see Thee on Thy throne above, and with the ransomed stand before Thy face,
To sing the wonders of redeeming love, and tell the riches of Thy boundless grace.
To God the Father, and to God the Son, and God the Holy Spirit, let us raise,
As it has been, and shall be, Three in One, for evermore our hymn of grateful praise.
How good it is to trust in Him, my soul! Why art thou troubled? Wherefore dost thou mourn?
He heals the sick, He makes the wounded whole; He will not leave thee friendless and forlorn.
His arm is mighty, and His promise sure; He is thy rock, thy refuge and thy shield;
From age to age His goodness shall endure, and in His time His will shall be revealed.
Fear not, He saith, for I am by thy side; I called thee by thy name, and thou art Mine;
In Me believe, and in My love abide, for ye are branches of the living Vine.
We thank Thee for the blessings of the year, for daily bread, for harvest, fruit and flower,
For home and friends, and all that we hold dear, for rain and sunshine in their proper hour.
The fields and meadows, mountains, hills and streams, the winds that blow, the waves upon the shore,
The birds that wake with morning's golden beams, all these proclaim their Maker and adore.
Now evening falls, the shadows gather fast; our work is ended, and we seek our rest;
Forgive the sins and errors of the past, and fold us gently to Thy loving breast.
Watch over those who suffer, and are sad, the widow and the stranger at the gate;
Make Thou the weary and the lonely glad, and strengthen them that on Thy mercy wait.
Awake, arise, ye soldiers of the Lord! Put on your armor, for the foe is strong;
Go forth to battle with the Spirit's sword, and fight for truth and right against the wrong.
The trumpet sounds, the Judge will soon appear, with clouds descending, clothed in splendor bright;
The dead shall rise, and all the world shall hear, and faith shall then be turned to perfect sight.
Jerusalem, thou city fair and blest, O Zion, how my longing spirit yearns
To reach thy walls, and be a welcome guest at that great feast, when Christ the Bridegroom comes!
Hosanna in the highest! Hail the King, the Prince of Peace, Immanuel, our God!
Let Israel and all the Gentiles bring their tribute, and His gospel spread abroad.
In Adam we had fallen, and were lost; the law condemned us, and we could not pay;
Our works were vain, but He has borne the cost, and washed the stain of our offense away.
He took our flesh, our mortal nature wore, and came to seek and save the wandering sheep;
He stands and knocks in patience at the door; His ways are just, His counsels wise and deep.
Here at Thy table we are richly fed; the cup of blessing from Thy hand we take;
Thou art the fountain, Thou the heavenly bread; O hear us, and receive us for Thy sake.
Grant us Thy peace, and teach us to obey, to serve our neighbor, and to do Thy will,
That we may grow in faith from day to day, and all Thy good commandments may fulfill.
Have mercy on us, Lord, and set us free from pride and envy, from the tempter's snare;
Create a clean and contrite heart in me, and make Thy temple and Thy dwelling there.
'Tis not by might, nor merit of our own, that we shall gain the victory and the prize;
The seed that now in bitter tears is sown shall bloom in beauty yet in paradise.
Yea, though the tempest and the floods should roar, and o'er my head the stormy billows roll,
I'll cling to Him, and I will doubt no more, who is the joy and anchor of my soul.
They that have gone before us, and have trod the narrow road, apostles, martyrs, all,
Now wear white garments in the house of God, and cast their crowns, and low before Him fall.
Oh, may we also, when our course is run, be numbered with that happy, glorious throng,
And hear the Master say to us, "Well done," and share with them the everlasting song!
Glory to God, and on the earth be peace, good will to men, the heavenly choirs reply;
His reign shall spread, His kingdom shall increase, and hallelujahs echo through the sky.
Thou who hast formed me, and dost know my need, who givest life and breath to everything,
Thyself hast promised, Thou wilt surely heed; I hide beneath the shelter of Thy wing.
Nothing can part me from Thy love divine, nor things to come, nor sickness, loss, nor death;
Since I am Thine, and Thou art wholly mine, I'll bless Thee, dearest Lord, with my last breath.
He hath done all things well, and He doth give far more than we can ask or understand;
In Him we move, by Him alone we live, as pilgrims traveling to a better land.
Therefore be still, and cast on Him your care; ye who are heavy laden, come and find
That He is ready, always, everywhere, to help and cheer, the Friend of all mankind.
Shine in our hearts, Thou true and only Light, and drive the gloom of unbelief afar;
Preserve and guard us through the coming night, until we see the bright and morning Star.
My love she lives beyond the river wide, and I remember when we used to roam
Together down the valley, side by side; but you are gone, and I am far from home.
So tell me, darling, would you think of me, if I should never see your smile again?
It's just a dream of how it used to be, and I don't know the reason, where or when.
Gloria in excelsis Deo, et in terra pax. Kyrie eleison. Sanctus Dominus. Agnus Dei, dona nobis pacem.`;

export const CREDITS = [
  "Traditional English melody, arranged by Johann Sebastian Bach (1685-1750)",
  "Words: Charles Wesley, 1739; Isaac Watts, 1719. Music: John B. Dykes, 1861. Setting: William Henry Monk, 1875.",
  "Words: Martin Luther, 1524; Paul Gerhardt, 1653. Translated by Catherine Winkworth, 1863, alt. Music: 'German tune' from the Hymnal, 1906. Setting: Hymn Book, 1931.",
];

export const VOCABULARY =
  "abode abound about absent accept adoration adorn afraid after aid air alas alike alive almost along aloud already altar although amazing amid among ancient anew anger anointed another answer anthem anxious any apart appointed approach arms army around array ascend ashamed aside asleep assurance astonished atone attain attend aught avail await aware awful babe back banish banner baptized barren beauteous became because become bed been began begin begotten begun behind beheld being believers beloved bend bent beside best bestow betide betray between beware bind birth blame bleeding blind bliss blot boast bodies bold bondage bonds book borrow bosom bought bounty bow bowed brave break brethren bride brief brightness broad brother bruised build built buried burning burst calling calm Calvary cannot captain carry cattle cause cease celestial certain chains chamber chase chasten chief choice choose chorus chosen Christian Christmas claim clay cleanse clear cleave coming command commend commit communion company compare compassion complete conceal confide confidence confound conqueror conscience consolation constant consume content control corruption country courage courts covenant cover cradle crave creation cried crimson cruel crucified crush cure danger dare daughter dawn dearly debt decay deceit declare decree deed defense deign delay delight deny depart depend deride desert deserve desire despise destroy devil devotion devour dim direct disciples disease dismay dispel display distant distress dove draw dread dreary drink drop dry due dust duty eager eagle ear early ease Easter eat Eden elect else embrace employ empty enemy enjoy enough enthroned entreat equal ere escape estate ever exalt exceeding exile express extend extol fail faint falling false fame family fashion fate fault favor fearful feeble feed feel fell fellow felt fervent fetters fierce filled final finished firm first fit fixed flame flee flight flow fly follow folly food foolish footsteps force foretold forget forgiveness forsake forsaken fought found foundation frail frame freedom freely fresh frown fullness further future garden gaze gentle gladly gleam glow Godhead goes going goods govern greater greatest green greet grieve groan ground guest guilty guile hands hang harbor hard hark harp hate haven having health heard hearken hearing heathen height heir held helper hence herald heritage hidden higher himself hither holiness honest horror however human humbly hung hurt ill image immortal implore incarnate indeed infinite inherit innocent instruct intercede into invite itself Jacob Jehovah Jesse Jordan journey joyous joys Judah judgment justice keeping kept kindle kindred kings knee knew knowledge known labor lack laid lament lasting late laud lead learn least led left lend length lest liberty lie lifted like likeness limbs lips listen little lives lo load lofty longer looking loose lose loud loved lowest lying maid maiden makes malice manifest manna mansions many mark marvel matchless meant measure meek meet melody members memory message Messiah messenger midnight midst mild mine mock moment Moses mother mount mournful mouth much multitude music mystery naught needful neither next noble noon nought obedience obtain ocean oft old once open oppressed ordained other ours ourselves outward over overcome owe paid pains palace pale palm parted passing passion pasture patient peaceful peril perish plain plan plant plea plead pleasant please pleasure pledge plenty point portion pour poverty precepts prepare presence present press prey priest princes prison procure protect proud prove provide pure purge purpose pursue quake quench quickly race radiant rapture rather rays read realms rebel recall reconciled redemption refresh refuse regard rejoicing relief rely remain remove rend render renew repeat repent repose reproach require rescue resound restore resting resurrection return reward rightly ring rising rod room root round royal rude rule ruler Sabbath sacrament sacrifice sadness safe safety said sanctify sang satisfied saved saving saw saying scatter scepter scorn scourge Scripture seal search season seat second secret seeking seem seen self sense sent seraphim service shade shake shall shalt shed shone short should shout show shown shut sickness sighing sign silence silent silver simple since sinful singing sink sitting skies slave slumber small smite snow soar soft solace solemn some sometimes sons sore sorrows sought souls source spake spare speak speech speed spent spoken spotless spring spurn stable staff state stay steadfast steps sting stone stood stoop storm story straight strain strange strength stricken strive struggle subdue such suffering summer sunlight supply support supreme surrender surround sustain swaddling sway sweetest sweetly swell swift taken taste terror than thanksgiving thence thereby therein these thing those thousand threaten thrice throughout thunder thus tide till times today toil token told tomb tomorrow took torment tossed toward train transgression tread tree tremble trespass trial tried triumphant truly trusting try tune turn twas twill under undone unending unfold unite unknown unseen untold unworthy uphold upward use utter vale vanish vanquish vast veil vengeance very vict'ry view vile virtue vision visit voices vow walk wanting warfare warm watching water weakness wealth weeping weight whate'er when whence whene'er where'er wherein whether while whither whoever whom wicked wild wilt willing win winter wish withhold without withstand witness woes womb wonderful words worldly worth worthy wouldst wounds wretched written wrought years yoke yonder young yours youth zeal";
