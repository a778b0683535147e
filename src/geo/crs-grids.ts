/**
 * National, polar and equal-area grids, and the NAD83 state planes of the coastal states, from the EPSG dataset (IOGP).
 * Each line is a code, a name that starts with that of its datum, and a projection in PROJ's terms.
 */
export const GRIDS = `
3395 | WGS 84 / World Mercator | merc lon_0=0 k=1
3832 | WGS 84 / PDC Mercator | merc lon_0=150 k=1
6933 | WGS 84 / NSIDC EASE-Grid 2.0 Global | cea lat_ts=30 lon_0=0
3413 | WGS 84 / NSIDC Sea Ice Polar Stereographic North | stere lat_0=90 lat_ts=70 lon_0=-45
3031 | WGS 84 / Antarctic Polar Stereographic | stere lat_0=-90 lat_ts=-71 lon_0=0
3976 | WGS 84 / NSIDC Sea Ice Polar Stereographic South | stere lat_0=-90 lat_ts=-70 lon_0=0
3995 | WGS 84 / Arctic Polar Stereographic | stere lat_0=90 lat_ts=71 lon_0=0
3996 | WGS 84 / IBCAO Polar Stereographic | stere lat_0=90 lat_ts=75 lon_0=0
3571 | WGS 84 / North Pole LAEA Bering Sea | laea lat_0=90 lon_0=180
3572 | WGS 84 / North Pole LAEA Alaska | laea lat_0=90 lon_0=-150
3573 | WGS 84 / North Pole LAEA Canada | laea lat_0=90 lon_0=-100
3574 | WGS 84 / North Pole LAEA Atlantic | laea lat_0=90 lon_0=-40
3575 | WGS 84 / North Pole LAEA Europe | laea lat_0=90 lon_0=10
3576 | WGS 84 / North Pole LAEA Russia | laea lat_0=90 lon_0=90
3035 | ETRS89-extended / LAEA Europe | laea lat_0=52 lon_0=10 x_0=4321000 y_0=3210000
3034 | ETRS89-extended / LCC Europe | lcc lat_0=52 lon_0=10 lat_1=35 lat_2=65 x_0=4000000 y_0=2800000
27700 | OSGB36 / British National Grid | tmerc lat_0=49 lon_0=-2 k=0.999601272 x_0=400000 y_0=-100000
29902 | TM65 / Irish Grid | tmerc lat_0=53.5 lon_0=-8 k=1.000035 x_0=200000 y_0=250000
29903 | TM75 / Irish Grid | tmerc lat_0=53.5 lon_0=-8 k=1.000035 x_0=200000 y_0=250000
2157 | IRENET95 / Irish Transverse Mercator | tmerc lat_0=53.5 lon_0=-8 k=0.99982 x_0=600000 y_0=750000
2154 | RGF93 v1 / Lambert-93 | lcc lat_0=46.5 lon_0=3 lat_1=49 lat_2=44 x_0=700000 y_0=6600000
28992 | Amersfoort / RD New | sterea lat_0=52.156160556 lon_0=5.387638889 k=0.9999079 x_0=155000 y_0=463000
31370 | BD72 / Belgian Lambert 72 | lcc lat_0=90 lon_0=4.367486667 lat_1=51.166667233 lat_2=49.8333339 x_0=150000.013 y_0=5400088.438
3812 | ETRS89 / Belgian Lambert 2008 | lcc lat_0=50.797815 lon_0=4.359215833 lat_1=49.833333333 lat_2=51.166666667 x_0=649328 y_0=665262
31466 | DHDN / 3-degree Gauss-Kruger zone 2 | tmerc lat_0=0 lon_0=6 k=1 x_0=2500000
31467 | DHDN / 3-degree Gauss-Kruger zone 3 | tmerc lat_0=0 lon_0=9 k=1 x_0=3500000
31468 | DHDN / 3-degree Gauss-Kruger zone 4 | tmerc lat_0=0 lon_0=12 k=1 x_0=4500000
31469 | DHDN / 3-degree Gauss-Kruger zone 5 | tmerc lat_0=0 lon_0=15 k=1 x_0=5500000
3006 | SWEREF99 TM | utm zone=33
3067 | ETRS89 / TM35FIN(E,N) | utm zone=35
3301 | EST97 / Estonian Coordinate System of 1997 | lcc lat_0=57.517553931 lon_0=24 lat_1=59.333333333 lat_2=58 x_0=500000 y_0=6375000
3059 | LKS92 / Latvia TM | tmerc lat_0=0 lon_0=24 k=0.9996 x_0=500000 y_0=-6000000
3346 | LKS94 / Lithuania TM | tmerc lat_0=0 lon_0=24 k=0.9998 x_0=500000
2180 | ETRF2000-PL / CS92 | tmerc lat_0=0 lon_0=19 k=0.9993 x_0=500000 y_0=-5300000
3057 | ISN93 / Lambert 1993 | lcc lat_0=65 lon_0=-19 lat_1=64.25 lat_2=65.75 x_0=500000 y_0=500000
3763 | ETRS89 / Portugal TM06 | tmerc lat_0=39.668258333 lon_0=-8.133108333 k=1
3003 | Monte Mario / Italy zone 1 | tmerc lat_0=0 lon_0=9 k=0.9996 x_0=1500000
3004 | Monte Mario / Italy zone 2 | tmerc lat_0=0 lon_0=15 k=0.9996 x_0=2520000
2100 | GGRS87 / Greek Grid | tmerc lat_0=0 lon_0=24 k=0.9996 x_0=500000
3765 | HTRS96 / Croatia TM | tmerc lat_0=0 lon_0=16.5 k=0.9999 x_0=500000
2193 | NZGD2000 / New Zealand Transverse Mercator 2000 | tmerc lat_0=0 lon_0=173 k=0.9996 x_0=1600000 y_0=10000000
27200 | NZGD49 / New Zealand Map Grid | nzmg lat_0=-41 lon_0=173 x_0=2510000 y_0=6023150
3994 | WGS 84 / Mercator 41 | merc lat_ts=-41 lon_0=100
3577 | GDA94 / Australian Albers | aea lat_0=0 lon_0=132 lat_1=-18 lat_2=-36
9473 | GDA2020 / Australian Albers | aea lat_0=0 lon_0=132 lat_1=-18 lat_2=-36
3112 | GDA94 / Geoscience Australia Lambert | lcc lat_0=0 lon_0=134 lat_1=-18 lat_2=-36
3347 | NAD83 / Statistics Canada Lambert | lcc lat_0=63.390675 lon_0=-91.866666667 lat_1=49 lat_2=77 x_0=6200000 y_0=3000000
3348 | NAD83(CSRS) / Statistics Canada Lambert | lcc lat_0=63.390675 lon_0=-91.866666667 lat_1=49 lat_2=77 x_0=6200000 y_0=3000000
3978 | NAD83 / Canada Atlas Lambert | lcc lat_0=49 lon_0=-95 lat_1=49 lat_2=77
3979 | NAD83(CSRS) / Canada Atlas Lambert | lcc lat_0=49 lon_0=-95 lat_1=49 lat_2=77
3005 | NAD83 / BC Albers | aea lat_0=45 lon_0=-126 lat_1=50 lat_2=58.5 x_0=1000000
32198 | NAD83 / Quebec Lambert | lcc lat_0=44 lon_0=-68.5 lat_1=60 lat_2=46
2953 | NAD83(CSRS) / New Brunswick Stereographic | sterea lat_0=46.5 lon_0=-66.5 k=0.999912 x_0=2500000 y_0=7500000
2954 | NAD83(CSRS) / Prince Edward Isl. Stereographic (NAD83) | sterea lat_0=47.25 lon_0=-63 k=0.999912 x_0=400000 y_0=800000
3338 | NAD83 / Alaska Albers | aea lat_0=50 lon_0=-154 lat_1=55 lat_2=65
5070 | NAD83 / Conus Albers | aea lat_0=23 lon_0=-96 lat_1=29.5 lat_2=45.5
3310 | NAD83 / California Albers | aea lat_0=0 lon_0=-120 lat_1=34 lat_2=40.5 y_0=-4000000
3083 | NAD83 / Texas Centric Albers Equal Area | aea lat_0=18 lon_0=-100 lat_1=27.5 lat_2=35 x_0=1500000 y_0=6000000
3086 | NAD83 / Florida GDL Albers | aea lat_0=24 lon_0=-84 lat_1=24 lat_2=31.5 x_0=400000
3174 | NAD83 / Great Lakes Albers | aea lat_0=45.568977 lon_0=-84.455955 lat_1=42.122774 lat_2=49.01518 x_0=1000000 y_0=1000000
3175 | NAD83 / Great Lakes and St Lawrence Albers | aea lat_0=45.568977 lon_0=-83.248627 lat_1=42.122774 lat_2=49.01518 x_0=1000000 y_0=1000000
2225 | NAD83 / California zone 1 (ftUS) | lcc lat_0=39.333333333 lon_0=-122 lat_1=41.666666667 lat_2=40 x_0=2000000.0001016 y_0=500000.0001016 units=us-ft
2226 | NAD83 / California zone 2 (ftUS) | lcc lat_0=37.666666667 lon_0=-122 lat_1=39.833333333 lat_2=38.333333333 x_0=2000000.0001016 y_0=500000.0001016 units=us-ft
2227 | NAD83 / California zone 3 (ftUS) | lcc lat_0=36.5 lon_0=-120.5 lat_1=38.433333333 lat_2=37.066666667 x_0=2000000.0001016 y_0=500000.0001016 units=us-ft
2228 | NAD83 / California zone 4 (ftUS) | lcc lat_0=35.333333333 lon_0=-119 lat_1=37.25 lat_2=36 x_0=2000000.0001016 y_0=500000.0001016 units=us-ft
2229 | NAD83 / California zone 5 (ftUS) | lcc lat_0=33.5 lon_0=-118 lat_1=35.466666667 lat_2=34.033333333 x_0=2000000.0001016 y_0=500000.0001016 units=us-ft
2230 | NAD83 / California zone 6 (ftUS) | lcc lat_0=32.166666667 lon_0=-116.25 lat_1=33.883333333 lat_2=32.783333333 x_0=2000000.0001016 y_0=500000.0001016 units=us-ft
2234 | NAD83 / Connecticut (ftUS) | lcc lat_0=40.833333333 lon_0=-72.75 lat_1=41.866666667 lat_2=41.2 x_0=304800.609601219 y_0=152400.30480061 units=us-ft
2235 | NAD83 / Delaware (ftUS) | tmerc lat_0=38 lon_0=-75.416666667 k=0.999995 x_0=200000.0001016 units=us-ft
2236 | NAD83 / Florida East (ftUS) | tmerc lat_0=24.333333333 lon_0=-81 k=0.999941177 x_0=200000.0001016 units=us-ft
2237 | NAD83 / Florida West (ftUS) | tmerc lat_0=24.333333333 lon_0=-82 k=0.999941177 x_0=200000.0001016 units=us-ft
2238 | NAD83 / Florida North (ftUS) | lcc lat_0=29 lon_0=-84.5 lat_1=30.75 lat_2=29.583333333 x_0=600000 units=us-ft
2239 | NAD83 / Georgia East (ftUS) | tmerc lat_0=30 lon_0=-82.166666667 k=0.9999 x_0=200000.0001016 units=us-ft
2248 | NAD83 / Maryland (ftUS) | lcc lat_0=37.666666667 lon_0=-77 lat_1=39.45 lat_2=38.3 x_0=399999.9998984 units=us-ft
2249 | NAD83 / Massachusetts Mainland (ftUS) | lcc lat_0=41 lon_0=-71.5 lat_1=42.683333333 lat_2=41.716666667 x_0=200000.0001016 y_0=750000 units=us-ft
2250 | NAD83 / Massachusetts Island (ftUS) | lcc lat_0=41 lon_0=-70.5 lat_1=41.483333333 lat_2=41.283333333 x_0=500000.0001016 units=us-ft
2254 | NAD83 / Mississippi East (ftUS) | tmerc lat_0=29.5 lon_0=-88.833333333 k=0.99995 x_0=300000 units=us-ft
2263 | NAD83 / New York Long Island (ftUS) | lcc lat_0=40.166666667 lon_0=-74 lat_1=41.033333333 lat_2=40.666666667 x_0=300000 units=us-ft
2264 | NAD83 / North Carolina (ftUS) | lcc lat_0=33.75 lon_0=-79 lat_1=36.166666667 lat_2=34.333333333 x_0=609601.219202438 units=us-ft
2269 | NAD83 / Oregon North (ft) | lcc lat_0=43.666666667 lon_0=-120.5 lat_1=46 lat_2=44.333333333 x_0=2500000.0001424 units=ft
2270 | NAD83 / Oregon South (ft) | lcc lat_0=41.666666667 lon_0=-120.5 lat_1=44 lat_2=42.333333333 x_0=1500000.0001464 units=ft
2273 | NAD83 / South Carolina (ft) | lcc lat_0=31.833333333 lon_0=-81 lat_1=34.833333333 lat_2=32.5 x_0=609600 units=ft
2278 | NAD83 / Texas South Central (ftUS) | lcc lat_0=27.833333333 lon_0=-99 lat_1=30.283333333 lat_2=28.383333333 x_0=600000 y_0=3999999.9998984 units=us-ft
2279 | NAD83 / Texas South (ftUS) | lcc lat_0=25.666666667 lon_0=-98.5 lat_1=27.833333333 lat_2=26.166666667 x_0=300000 y_0=5000000.0001016 units=us-ft
2283 | NAD83 / Virginia North (ftUS) | lcc lat_0=37.666666667 lon_0=-78.5 lat_1=39.2 lat_2=38.033333333 x_0=3500000.0001016 y_0=2000000.0001016 units=us-ft
2284 | NAD83 / Virginia South (ftUS) | lcc lat_0=36.333333333 lon_0=-78.5 lat_1=37.966666667 lat_2=36.766666667 x_0=3500000.0001016 y_0=999999.9998984 units=us-ft
2285 | NAD83 / Washington North (ftUS) | lcc lat_0=47 lon_0=-120.833333333 lat_1=48.733333333 lat_2=47.5 x_0=500000.0001016 units=us-ft
2286 | NAD83 / Washington South (ftUS) | lcc lat_0=45.333333333 lon_0=-120.5 lat_1=47.333333333 lat_2=45.833333333 x_0=500000.0001016 units=us-ft
3424 | NAD83 / New Jersey (ftUS) | tmerc lat_0=38.833333333 lon_0=-74.5 k=0.9999 x_0=150000 units=us-ft
3437 | NAD83 / New Hampshire (ftUS) | tmerc lat_0=42.5 lon_0=-71.666666667 k=0.999966667 x_0=300000 units=us-ft
3438 | NAD83 / Rhode Island (ftUS) | tmerc lat_0=41.083333333 lon_0=-71.5 k=0.99999375 x_0=99999.99998984 units=us-ft
3452 | NAD83 / Louisiana South (ftUS) | lcc lat_0=28.5 lon_0=-91.333333333 lat_1=30.7 lat_2=29.3 x_0=999999.99998984 units=us-ft
26847 | NAD83 / Maine East (ftUS) | tmerc lat_0=43.666666667 lon_0=-68.5 k=0.9999 x_0=300000 units=us-ft
26848 | NAD83 / Maine West (ftUS) | tmerc lat_0=42.833333333 lon_0=-70.166666667 k=0.999966667 x_0=900000 units=us-ft
26930 | NAD83 / Alabama West | tmerc lat_0=30 lon_0=-87.5 k=0.999933333 x_0=600000
26941 | NAD83 / California zone 1 | lcc lat_0=39.333333333 lon_0=-122 lat_1=41.666666667 lat_2=40 x_0=2000000 y_0=500000
26942 | NAD83 / California zone 2 | lcc lat_0=37.666666667 lon_0=-122 lat_1=39.833333333 lat_2=38.333333333 x_0=2000000 y_0=500000
26943 | NAD83 / California zone 3 | lcc lat_0=36.5 lon_0=-120.5 lat_1=38.433333333 lat_2=37.066666667 x_0=2000000 y_0=500000
26944 | NAD83 / California zone 4 | lcc lat_0=35.333333333 lon_0=-119 lat_1=37.25 lat_2=36 x_0=2000000 y_0=500000
26945 | NAD83 / California zone 5 | lcc lat_0=33.5 lon_0=-118 lat_1=35.466666667 lat_2=34.033333333 x_0=2000000 y_0=500000
26946 | NAD83 / California zone 6 | lcc lat_0=32.166666667 lon_0=-116.25 lat_1=33.883333333 lat_2=32.783333333 x_0=2000000 y_0=500000
26956 | NAD83 / Connecticut | lcc lat_0=40.833333333 lon_0=-72.75 lat_1=41.866666667 lat_2=41.2 x_0=304800.6096 y_0=152400.3048
26957 | NAD83 / Delaware | tmerc lat_0=38 lon_0=-75.416666667 k=0.999995 x_0=200000
26958 | NAD83 / Florida East | tmerc lat_0=24.333333333 lon_0=-81 k=0.999941177 x_0=200000
26959 | NAD83 / Florida West | tmerc lat_0=24.333333333 lon_0=-82 k=0.999941177 x_0=200000
26960 | NAD83 / Florida North | lcc lat_0=29 lon_0=-84.5 lat_1=30.75 lat_2=29.583333333 x_0=600000
26966 | NAD83 / Georgia East | tmerc lat_0=30 lon_0=-82.166666667 k=0.9999 x_0=200000
26982 | NAD83 / Louisiana South | lcc lat_0=28.5 lon_0=-91.333333333 lat_1=30.7 lat_2=29.3 x_0=1000000
26983 | NAD83 / Maine East | tmerc lat_0=43.666666667 lon_0=-68.5 k=0.9999 x_0=300000
26984 | NAD83 / Maine West | tmerc lat_0=42.833333333 lon_0=-70.166666667 k=0.999966667 x_0=900000
26985 | NAD83 / Maryland | lcc lat_0=37.666666667 lon_0=-77 lat_1=39.45 lat_2=38.3 x_0=400000
26986 | NAD83 / Massachusetts Mainland | lcc lat_0=41 lon_0=-71.5 lat_1=42.683333333 lat_2=41.716666667 x_0=200000 y_0=750000
26987 | NAD83 / Massachusetts Island | lcc lat_0=41 lon_0=-70.5 lat_1=41.483333333 lat_2=41.283333333 x_0=500000
26994 | NAD83 / Mississippi East | tmerc lat_0=29.5 lon_0=-88.833333333 k=0.99995 x_0=300000
32110 | NAD83 / New Hampshire | tmerc lat_0=42.5 lon_0=-71.666666667 k=0.999966667 x_0=300000
32111 | NAD83 / New Jersey | tmerc lat_0=38.833333333 lon_0=-74.5 k=0.9999 x_0=150000
32118 | NAD83 / New York Long Island | lcc lat_0=40.166666667 lon_0=-74 lat_1=41.033333333 lat_2=40.666666667 x_0=300000
32119 | NAD83 / North Carolina | lcc lat_0=33.75 lon_0=-79 lat_1=36.166666667 lat_2=34.333333333 x_0=609601.22
32126 | NAD83 / Oregon North | lcc lat_0=43.666666667 lon_0=-120.5 lat_1=46 lat_2=44.333333333 x_0=2500000
32127 | NAD83 / Oregon South | lcc lat_0=41.666666667 lon_0=-120.5 lat_1=44 lat_2=42.333333333 x_0=1500000
32130 | NAD83 / Rhode Island | tmerc lat_0=41.083333333 lon_0=-71.5 k=0.99999375 x_0=100000
32133 | NAD83 / South Carolina | lcc lat_0=31.833333333 lon_0=-81 lat_1=34.833333333 lat_2=32.5 x_0=609600
32140 | NAD83 / Texas South Central | lcc lat_0=27.833333333 lon_0=-99 lat_1=30.283333333 lat_2=28.383333333 x_0=600000 y_0=4000000
32141 | NAD83 / Texas South | lcc lat_0=25.666666667 lon_0=-98.5 lat_1=27.833333333 lat_2=26.166666667 x_0=300000 y_0=5000000
32146 | NAD83 / Virginia North | lcc lat_0=37.666666667 lon_0=-78.5 lat_1=39.2 lat_2=38.033333333 x_0=3500000 y_0=2000000
32147 | NAD83 / Virginia South | lcc lat_0=36.333333333 lon_0=-78.5 lat_1=37.966666667 lat_2=36.766666667 x_0=3500000 y_0=1000000
32148 | NAD83 / Washington North | lcc lat_0=47 lon_0=-120.833333333 lat_1=48.733333333 lat_2=47.5 x_0=500000
32149 | NAD83 / Washington South | lcc lat_0=45.333333333 lon_0=-120.5 lat_1=47.333333333 lat_2=45.833333333 x_0=500000
`;
