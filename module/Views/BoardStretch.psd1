@{
    Stack    = $false
    GroupBy  = 'Board'
    Optional = 'Gap', 'Warning'
    Table    = @(
        'Net||-20|net', 'Layer||-7', 'X||7|f2', 'Y||7|f2', 'Distance|At mm|6|f2', 'Length|Len mm|6|f2'
        'Width|W mm|5|f3', 'Gap|Gap mm|6|f3', 'Impedance|Z Ω|6|f1'
    )
    List     = @(
        'Board', 'Name', 'Net', 'Layer', 'X|X (mm)||f3', 'Y|Y (mm)||f3', 'EndX|EndX (mm)||f3', 'EndY|EndY (mm)||f3'
        'Distance|Distance (mm)||f3', 'Length|Length (mm)||f3', 'Width|Width (mm)||g6', 'Gap|Gap (mm)||g6', 'Plane'
        'Impedance|Impedance (Ω)||f2', 'Delay|Delay (ps/mm)||f3|1e9', 'Warning'
    )
}
