@{
    Table = @(
        'NetClass||-14', 'Layer||-7', 'Plane||-15', 'Width|W mm|6|f3', 'Gap|Gap mm|6|f3', 'ZDiff|ZDiff Ω|7|f2', 'Target||6|g4'
        'Deviation|Off %|6|f1|100', 'Pass||5', 'TrackWidth|Track mm|8|f3', 'TrackZ0|Track Ω|7|f2'
    )
    List  = @(
        'NetClass', 'Layer', 'Plane', 'PlaneAssumed', 'ZDiff|ZDiff (Ω)||f3', 'Target|Target (Ω)', 'Deviation|Deviation (%)||f2|100', 'Pass'
        'Width|Width (mm)||g6', 'Gap|Gap (mm)||g6', 'TrackWidth|TrackWidth (mm)||g6', 'TrackZ0|TrackZ0 (Ω)||f3'
    )
}
